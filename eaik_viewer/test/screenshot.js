// Takes the README's picture. Usage: node test/screenshot.js FILE.png [arguments of eaik view]
import { launchBrowser, Viewer } from './viewer.js';

const [file, ...args] = process.argv.slice(2);
const browser = await launchBrowser();
try {
  const viewer = await Viewer.open(browser, args, { width: 1360, height: 820 });
  await viewer.page.screenshot({ path: file }).finally(() => viewer.close());
} finally {
  await browser.close();
}
