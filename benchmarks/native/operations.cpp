// Counts the instructions that a piece of code executes, by single-stepping it,
// and measures how fast this processor can issue each kind. x86-64 with AVX2 or
// AVX-512 only: vector instructions are recognised by their VEX or EVEX prefix.
#include <immintrin.h>
#include <signal.h>
#include <ucontext.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdint>

namespace {

enum Kind { kMultiply, kAdd, kDivide, kRoot, kOtherVector, kScalar, kKinds };

constexpr greg_t kTrapFlag = 0x100;

std::array<int64_t, kKinds> counts;
volatile sig_atomic_t stepping;

Kind Classify(const uint8_t *code) {
  int map = 0;
  uint8_t opcode = 0;
  switch (code[0]) {
  case 0xC5:
    map = 1, opcode = code[2];
    break;
  case 0xC4:
    map = code[1] & 31, opcode = code[3];
    break;
  case 0x62:
    map = code[1] & 7, opcode = code[4];
    break;
  default:
    return kScalar;
  }
  if (map == 2 && opcode >= 0x96 && opcode <= 0xBF && (opcode & 15) >= 6) {
    return kMultiply; // the fused multiply-adds
  }
  switch (map == 1 ? opcode : 0) {
  case 0x59:
    return kMultiply;
  case 0x58:
  case 0x5C:
    return kAdd;
  case 0x5E:
    return kDivide;
  case 0x51:
    return kRoot;
  default:
    return kOtherVector;
  }
}

// The kernel clears the trap flag for the handler and restores the saved one
// afterwards.
void OnStep(int /*signal*/, siginfo_t * /*info*/, void *context) {
  greg_t *registers = static_cast<ucontext_t *>(context)->uc_mcontext.gregs;
  if (stepping != 0) {
    ++counts[Classify(reinterpret_cast<const uint8_t *>(registers[REG_RIP]))];
    registers[REG_EFL] |= kTrapFlag;
  } else {
    registers[REG_EFL] &= ~kTrapFlag;
  }
}

using Lanes = __m256d;
Lanes Root(Lanes x) { return _mm256_sqrt_pd(x); }

// Twelve independent chains keep every pipe full, whatever the operation's
// latency.
template <typename Operation> double NanosecondsEach(Operation operation) {
  constexpr int kChains = 12;
  constexpr int kSteps = 2000;
  double fastest = 1e9;
  for (int round = 0; round < 200; ++round) {
    Lanes factor = Lanes{} + 1.0000001;
    asm volatile("" : "+x"(factor));
    Lanes chains[kChains];
    std::fill(chains, chains + kChains, factor);
    const auto start = std::chrono::steady_clock::now();
    for (int step = 0; step < kSteps; ++step) {
#pragma GCC unroll 12
      for (int i = 0; i < kChains; ++i) {
        Lanes value = operation(chains[i], factor);
        asm volatile("" : "+x"(value));
        chains[i] = value;
      }
    }
    const std::chrono::duration<double, std::nano> time =
        std::chrono::steady_clock::now() - start;
    fastest = std::min(fastest, time.count() / (kChains * kSteps));
  }
  return fastest;
}

} // namespace

// Fills one count per Kind.
extern "C" void operations_count(void (*work)(), int64_t *result) {
  struct sigaction ours = {};
  struct sigaction previous = {};
  ours.sa_sigaction = OnStep;
  ours.sa_flags = SA_SIGINFO;
  sigaction(SIGTRAP, &ours, &previous);
  counts = {};
  stepping = 1;
  asm volatile("int3" ::: "memory");
  work();
  stepping = 0;
  sigaction(SIGTRAP, &previous, nullptr);
  std::copy(counts.begin(), counts.end(), result);
}

// Fills the nanoseconds per instruction of the four arithmetic kinds, at 256
// bits.
extern "C" void operations_cost(double *result) {
  result[kMultiply] =
      NanosecondsEach([](Lanes x, Lanes factor) { return x * factor; });
  result[kAdd] =
      NanosecondsEach([](Lanes x, Lanes factor) { return x + factor; });
  result[kDivide] =
      NanosecondsEach([](Lanes x, Lanes factor) { return x / factor; });
  result[kRoot] = NanosecondsEach([](Lanes /*x*/, Lanes factor) {
    asm volatile("" : "+x"(factor));
    return Root(factor);
  });
}
