/* A test runner that needs nothing installed. The program's argument names the case to run. */
#ifndef EAIK_TEST_SUPPORT_H
#define EAIK_TEST_SUPPORT_H

#include <stdbool.h>

#define TEST(name)                                                                     \
  static void name(void);                                                              \
  __attribute__((constructor)) static void add_##name(void) { add_test(#name, name); } \
  static void name(void)

#define CHECK(condition) ((condition) ? (void)0 : fail(#condition, __FILE__, __LINE__))

void add_test(const char* name, void (*run)(void));
_Noreturn void fail(const char* condition, const char* file, int line);

/* The text of a file in config/. It is valid until this thread's next call. */
const char* read_config(const char* name);

/* Writes a file into the working folder, and returns its name. Tests may run at once, so each needs its own names. */
const char* write_file(const char* name, const char* text);

#endif
