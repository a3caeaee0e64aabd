/** The body of a reply, or an error with the server's reason. */
export async function get(path) {
  const reply = await fetch(path).catch(() => {
    throw new Error('The server has stopped.');
  });
  if (!reply.ok) {
    throw new Error(await reply.text());
  }
  return reply;
}

/**
 * A function that sends queries one at a time. A drag makes them faster than a slow arm is solved,
 * so only the newest waits, and it is built when it is sent, from the state that the last answer left.
 */
export function solverQueue(onAnswer, onError) {
  let waiting = null;
  let busy = false;
  return async (makeQuery) => {
    waiting = makeQuery;
    if (busy) {
      return;
    }
    document.body.ariaBusy = busy = true;
    while (waiting) {
      const query = waiting();
      waiting = null;
      try {
        const reply = await get(`solve?${encodeURIComponent(JSON.stringify(query))}`);
        onAnswer(await reply.json(), query);
      } catch (error) {
        onError(error);
      }
    }
    document.body.ariaBusy = busy = false;
  };
}
