#include "backend.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

struct backend backend;

static char directory[PATH_MAX];
static char failure[PATH_MAX + 256];

/* The file of the build that runs; empty until one does. */
static char loaded_path[PATH_MAX + 64];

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

static void* open_library(const char* path) {
  /* A NativeAOT library cannot be unloaded. */
  void* library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
  if (!library) {
    (void)snprintf(failure, sizeof failure, "%s", dlerror());
  }
  return library;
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
      memcpy(loaded_path, path, sizeof path);
      return open_library(path);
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

static void start_library(void* library) {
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

static void load(void) { start_library(open_fastest()); }

bool load_backend(void) {
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, load);
  if (failure[0]) {
    set_last_error(failure);
  }
  return !failure[0];
}

/* Returns the descriptor of a copy in memory, or -1. */
static int copy_file(const char* path) {
  const int original = open(path, O_RDONLY | O_CLOEXEC);
  if (original < 0) {
    return -1;
  }
  int copy = memfd_create("libeaik", MFD_CLOEXEC);
  ssize_t sent = 1;
  while (copy >= 0 && sent != 0) {
    sent = sendfile(copy, original, NULL, INT_MAX);
    if (sent < 0 && errno != EINTR) {
      close(copy);
      copy = -1;
    }
  }
  close(original);
  return copy;
}

/* The loader hands back a library that it knows by file or by name, so both must be new. */
static void* open_copy(void) {
  static int generation;
  const int copy = copy_file(loaded_path);
  if (copy < 0) {
    (void)snprintf(failure, sizeof failure, "cannot copy %s after fork: %s", loaded_path, strerror(errno));
    return NULL;
  }
  char path[PATH_MAX] = "/proc/self/fd";
  size_t length = strlen(path);
  generation++;
  for (int i = 0; i < generation && length < sizeof path - 32; i++) {
    path[length++] = '/';
  }
  (void)snprintf(path + length, sizeof path - length, "%d", copy);
  void* library = open_library(path);
  close(copy);
  return library;
}

/* The parent's runtime has lost its threads, and may have been caught holding a lock. A second one starts beside it. */
eaik_status eaik_restart_after_fork(void) {
  if (loaded_path[0]) {
    failure[0] = '\0';
    start_library(open_copy());
  }
  return load_backend() ? EAIK_OK : EAIK_INTERNAL_ERROR;
}
