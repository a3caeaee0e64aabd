/* libeaik is a guest: the program that loads it keeps its signals and its address space. */
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "arms.h"

static volatile sig_atomic_t received[NSIG];
static sigjmp_buf after_fault;

static void record(int number) { received[number] = 1; }

static void recover(int number) { siglongjmp(after_fault, number); }

static void handle(int number, void (*handler)(int)) {
  const struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
  CHECK(sigaction(number, &action, NULL) == 0);
}

static void use_library(void) { check_round_trips(shipped("ur5.urdf"), 10, 1); }

static void fault(void) { *(volatile char*)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1; }

TEST(handlers_still_run) {
  const int numbers[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE, SIGCHLD, SIGUSR1, SIGABRT, SIGRTMIN, SIGRTMIN + 1};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    handle(numbers[i], record);
  }
  use_library();
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    CHECK(raise(numbers[i]) == 0 && received[numbers[i]]);
  }
}

TEST(a_crash_handler_still_runs) {
  handle(SIGSEGV, recover);
  use_library();
  if (sigsetjmp(after_fault, 1) == 0) {
    fault();
    CHECK(!"the fault reached the handler");
  }
  use_library();
}

TEST(default_actions_still_end_the_process) {
  const int numbers[] = {SIGINT, SIGTERM, SIGPIPE, SIGSEGV};
  for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
    const pid_t child = fork();
    if (child == 0) {
      setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
      handle(numbers[i], SIG_DFL);
      use_library();
      numbers[i] == SIGSEGV ? fault() : (void)raise(numbers[i]);
      _exit(0);
    }
    int status = 0;
    CHECK(waitpid(child, &status, 0) == child && WIFSIGNALED(status) && WTERMSIG(status) == numbers[i]);
  }
}

TEST(no_thread_of_the_library_takes_a_signal_that_the_host_waits_for) {
  use_library();
  sigset_t wanted;
  sigemptyset(&wanted);
  sigaddset(&wanted, SIGTERM);
  CHECK(pthread_sigmask(SIG_BLOCK, &wanted, NULL) == 0 && kill(getpid(), SIGTERM) == 0);
  CHECK(sigtimedwait(&wanted, NULL, &(struct timespec){10, 0}) == SIGTERM);
}

TEST(signals_during_solves_change_no_answer) {
  const eaik_solver* solver = shipped("ur5.urdf");
  handle(SIGALRM, record);
  CHECK(setitimer(ITIMER_REAL, &(struct itimerval){{0, 200}, {0, 200}}, NULL) == 0);
  check_round_trips(solver, 20000, 1);
  CHECK(received[SIGALRM]);
}

TEST(it_starts_in_a_limited_address_space) {
  CHECK(setrlimit(RLIMIT_AS, &(struct rlimit){2UL << 30, 2UL << 30}) == 0);
  use_library();
}
