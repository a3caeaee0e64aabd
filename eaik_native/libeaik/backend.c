#include "backend.h"

#include <dlfcn.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

struct backend backend;

static char directory[PATH_MAX];
static char failure[PATH_MAX + 256];

struct instruction_set {
  const char* name;
  bool is_supported;
};

#if defined(__x86_64__)
enum { INSTRUCTION_SET_COUNT = 3 };

static bool has_ecx_bits(unsigned leaf, unsigned bits) {
  unsigned eax = 0;
  unsigned ebx = 0;
  unsigned ecx = 0;
  unsigned edx = 0;
  return __get_cpuid(leaf, &eax, &ebx, &ecx, &edx) && (ecx & bits) == bits;
}

/* Fastest first. The compiler's checks include the operating system's support for the wide registers. */
static void list_instruction_sets(struct instruction_set* sets) {
  __builtin_cpu_init();
  const bool v2 = has_ecx_bits(1, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_CMPXCHG16B);
  const bool v3 = v2 && __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                  __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") &&
                  has_ecx_bits(1, bit_MOVBE | bit_F16C) && has_ecx_bits(0x80000001, bit_LZCNT);
  const bool v4 = v3 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
                  __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512dq") &&
                  __builtin_cpu_supports("avx512vl");
  sets[0] = (struct instruction_set){"x86-64-v4", v4};
  sets[1] = (struct instruction_set){"x86-64-v3", v3};
  sets[2] = (struct instruction_set){"x86-64-v2", v2};
}
#else
enum { INSTRUCTION_SET_COUNT = 1 };

static void list_instruction_sets(struct instruction_set* sets) { sets[0] = (struct instruction_set){"armv8-a", true}; }
#endif

/* Runs as the library loads, while a relative path to it still holds. */
__attribute__((constructor)) static void find_own_directory(void) {
  Dl_info self;
  if (dladdr(directory, &self) && realpath(self.dli_fname, directory)) {
    *strrchr(directory, '/') = '\0';
  }
}

static void* open_fastest(void) {
  struct instruction_set sets[INSTRUCTION_SET_COUNT];
  list_instruction_sets(sets);
  const char* wanted = getenv("EAIK_INSTRUCTION_SET");
  const bool is_forced = wanted && *wanted;
  for (int i = 0; i < INSTRUCTION_SET_COUNT; i++) {
    char path[PATH_MAX + 64];
    (void)snprintf(path, sizeof path, "%s/libeaik_%s.so", directory, sets[i].name);
    if (sets[i].is_supported && (!is_forced || strcmp(wanted, sets[i].name) == 0) && access(path, F_OK) == 0) {
      /* A NativeAOT library cannot be unloaded. */
      void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
      if (!library) {
        (void)snprintf(failure, sizeof failure, "%s", dlerror());
      }
      return library;
    }
  }
  (void)snprintf(failure, sizeof failure, "%s has no libeaik_%.32s.so that this processor can run", directory,
                 is_forced ? wanted : "<instruction set>");
  return NULL;
}

static void* find(void* library, const char* name) {
  void* function = dlsym(library, name);
  if (!function) {
    (void)snprintf(failure, sizeof failure, "%s", dlerror());
  }
  return function;
}

/* As it starts, the runtime ignores SIGPIPE and makes a thread that could take the host's signals. Undo both. */
static void start_runtime(void (*start)(void (*)(const char*))) {
  sigset_t blocked;
  sigset_t host_mask;
  sigfillset(&blocked);
  sigdelset(&blocked, SIGSEGV);
  sigdelset(&blocked, SIGFPE);
  struct sigaction host_pipe_action;
  sigaction(SIGPIPE, NULL, &host_pipe_action);
  pthread_sigmask(SIG_BLOCK, &blocked, &host_mask);

  start(set_last_error);

  sigaction(SIGPIPE, &host_pipe_action, NULL);
  /* The collector pauses a thread that is inside a solve with this signal. */
  sigdelset(&host_mask, SIGRTMIN);
  pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
}

static void load(void) {
  void* library = open_fastest();
  if (!library) {
    return;
  }
#define EAIK_FIND(name) *(void**)&backend.name = find(library, "eaik_backend_" #name);
  EAIK_BACKEND_FUNCTIONS(EAIK_FIND)
#undef EAIK_FIND
  void (*start)(void (*)(const char*)) = NULL;
  *(void**)&start = find(library, "eaik_backend_start");
  if (!failure[0]) {
    start_runtime(start);
  }
}

bool load_backend(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, load);
  if (failure[0]) {
    set_last_error(failure);
  }
  return !failure[0];
}
