#include "simd/kernels.h"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#define CUTSTOCK_X64
#if defined(__GNUC__) && !defined(__clang__)
// GCC 12 warns of the undefined vectors that its own AVX-512 header passes as unused operands.
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#pragma GCC diagnostic ignored "-Wuninitialized"
#endif
#include <immintrin.h>
#ifdef _MSC_VER
#include <intrin.h>
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define CUTSTOCK_ARM64
#include <arm_neon.h>
#endif

// Only functions so marked may use an extension, so the rest of the addon runs on any processor. MSVC needs no mark.
#if defined(__GNUC__) || defined(__clang__)
#define CUTSTOCK_USING(extension) __attribute__((target(extension)))
#else
#define CUTSTOCK_USING(extension)
#endif

namespace cutstock {
namespace {

struct OneLane {
  static constexpr size_t kLanes = 1;
  static double load(const double* from) { return *from; }
  static void store(double* to, double a) { *to = a; }
  static double splat(double a) { return a; }
  static double add(double a, double b) { return a + b; }
  static double max(double a, double b) { return a > b ? a : b; }
  static double reverse(double a) { return a; }
  static unsigned greaterBits(double a, double b) { return a > b; }
};

namespace scalar {
#define CUTSTOCK_TARGET
constexpr char kName[] = "scalar";
using Doubles = OneLane;
#include "simd/loops.inc"
#undef CUTSTOCK_TARGET
}  // namespace scalar

// The operations that differ between vector types in nothing but the names of their intrinsics.
#define CUTSTOCK_OPERATIONS(Vector, LOAD, STORE, SPLAT, ADD, MAX)               \
  static constexpr size_t kLanes = sizeof(Vector) / sizeof(double);             \
  CUTSTOCK_TARGET static Vector load(const double* from) { return LOAD(from); } \
  CUTSTOCK_TARGET static void store(double* to, Vector a) { STORE(to, a); }     \
  CUTSTOCK_TARGET static Vector splat(double a) { return SPLAT(a); }            \
  CUTSTOCK_TARGET static Vector add(Vector a, Vector b) { return ADD(a, b); }   \
  CUTSTOCK_TARGET static Vector max(Vector a, Vector b) { return MAX(a, b); }

#ifdef CUTSTOCK_X64
namespace avx2 {
#define CUTSTOCK_TARGET CUTSTOCK_USING("avx2")
constexpr char kName[] = "avx2";
struct Doubles {
  CUTSTOCK_OPERATIONS(__m256d, _mm256_loadu_pd, _mm256_storeu_pd, _mm256_set1_pd, _mm256_add_pd, _mm256_max_pd)
  CUTSTOCK_TARGET static __m256d reverse(__m256d a) { return _mm256_permute4x64_pd(a, _MM_SHUFFLE(0, 1, 2, 3)); }
  CUTSTOCK_TARGET static unsigned greaterBits(__m256d a, __m256d b) {
    return static_cast<unsigned>(_mm256_movemask_pd(_mm256_cmp_pd(a, b, _CMP_GT_OQ)));
  }
};
#include "simd/loops.inc"
#undef CUTSTOCK_TARGET
}  // namespace avx2

namespace avx512 {
#define CUTSTOCK_TARGET CUTSTOCK_USING("avx512f")
constexpr char kName[] = "avx512";
struct Doubles {
  CUTSTOCK_OPERATIONS(__m512d, _mm512_loadu_pd, _mm512_storeu_pd, _mm512_set1_pd, _mm512_add_pd, _mm512_max_pd)
  CUTSTOCK_TARGET static __m512d reverse(__m512d a) {
    return _mm512_permutexvar_pd(_mm512_set_epi64(0, 1, 2, 3, 4, 5, 6, 7), a);
  }
  CUTSTOCK_TARGET static unsigned greaterBits(__m512d a, __m512d b) { return _mm512_cmp_pd_mask(a, b, _CMP_GT_OQ); }
};
#include "simd/loops.inc"
#undef CUTSTOCK_TARGET
}  // namespace avx512

#ifdef _MSC_VER
// The processor must have the extension, and the operating system must save its registers.
CUTSTOCK_USING("xsave") bool hasExtension(int featureBit, unsigned savedRegisters) {
  constexpr int kOsSavesRegistersBit = 27;
  int info[4];
  __cpuid(info, 0);
  if (info[0] < 7) return false;
  __cpuid(info, 1);
  if (!(info[2] >> kOsSavesRegistersBit & 1) || (_xgetbv(0) & savedRegisters) != savedRegisters) return false;
  __cpuidex(info, 7, 0);
  return info[1] >> featureBit & 1;
}
bool hasAvx2() { return hasExtension(5, 0x06); }
bool hasAvx512() { return hasExtension(16, 0xe6); }
#else
bool hasAvx2() { return __builtin_cpu_supports("avx2"); }
bool hasAvx512() { return __builtin_cpu_supports("avx512f"); }
#endif
#endif  // CUTSTOCK_X64

#ifdef CUTSTOCK_ARM64
namespace neon {
#define CUTSTOCK_TARGET
constexpr char kName[] = "neon";
struct Doubles {
  CUTSTOCK_OPERATIONS(float64x2_t, vld1q_f64, vst1q_f64, vdupq_n_f64, vaddq_f64, vmaxq_f64)
  static float64x2_t reverse(float64x2_t a) { return vextq_f64(a, a, 1); }
  static unsigned greaterBits(float64x2_t a, float64x2_t b) {
    const uint64x2_t greater = vcgtq_f64(a, b);
    return static_cast<unsigned>((vgetq_lane_u64(greater, 0) & 1) | (vgetq_lane_u64(greater, 1) & 2));
  }
};
#include "simd/loops.inc"
#undef CUTSTOCK_TARGET
}  // namespace neon
#endif

const Kernels& chooseKernels() {
  const std::vector<const Kernels*> supported = supportedKernels();
  const char* forced = std::getenv("CUTSTOCK_SIMD");
  if (forced == nullptr || *forced == '\0') return *supported.back();
  std::string names;
  for (const Kernels* kernels : supported) {
    if (kernels->name == std::string(forced)) return *kernels;
    names += (names.empty() ? "" : ", ") + std::string(kernels->name);
  }
  throw std::invalid_argument("CUTSTOCK_SIMD: expected one that this processor runs (" + names + "), received \"" +
                              forced + "\"");
}

}  // namespace

std::vector<const Kernels*> supportedKernels() {
  std::vector<const Kernels*> supported = {&scalar::kKernels};
#ifdef CUTSTOCK_X64
  if (hasAvx2()) supported.push_back(&avx2::kKernels);
  if (hasAvx512()) supported.push_back(&avx512::kKernels);
#endif
#ifdef CUTSTOCK_ARM64
  supported.push_back(&neon::kKernels);
#endif
  return supported;
}

const Kernels& activeKernels() {
  static const Kernels& active = chooseKernels();
  return active;
}

}  // namespace cutstock
