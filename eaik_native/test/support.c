#include "support.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static struct {
  const char* name;
  void (*run)(void);
} tests[64];
static int test_count;

void add_test(const char* name, void (*run)(void)) {
  tests[test_count].name = name;
  tests[test_count++].run = run;
}

void fail(const char* condition, const char* file, int line) {
  (void)fprintf(stderr, "%s:%d: failed: %s\n", file, line, condition);
  _Exit(EXIT_FAILURE);
}

const char* read_config(const char* name) {
  static _Thread_local char text[1 << 15];
  (void)snprintf(text, sizeof text, "%s/%s", CONFIG_DIR, name);
  FILE* file = fopen(text, "rb");
  CHECK(file);
  text[fread(text, 1, sizeof text - 1, file)] = '\0';
  CHECK(feof(file) && fclose(file) == 0);
  return text;
}

const char* write_file(const char* name, const char* text) {
  FILE* file = fopen(name, "wb");
  CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
  return name;
}

int main(int argc, char** argv) {
  for (int i = 0; i < test_count; i++) {
    if (argc == 1 ? test_count == 1 : strcmp(argv[1], tests[i].name) == 0) {
      tests[i].run();
      return EXIT_SUCCESS;
    }
  }
  (void)fprintf(stderr, "name a test to run\n");
  return EXIT_FAILURE;
}
