// Put before each source of a Linux prebuild. A new toolchain calls on a few symbols that old systems lack, even for
// old code. scripts/check-prebuilds.js finds any that is not dealt with here.
#include <features.h>

#ifdef __GLIBC__

#define CUTSTOCK_OWN_COPY __attribute__((weak, visibility("hidden")))

extern "C" {
[[noreturn]] void __cxa_throw_bad_array_new_length();
// glibc 2.32. It only lets libstdc++ skip atomic counts, so "no" is always safe.
CUTSTOCK_OWN_COPY char __libc_single_threaded = 0;
}

namespace std {
// GLIBCXX 3.4.29, called by every allocator.
[[noreturn]] CUTSTOCK_OWN_COPY void __throw_bad_array_new_length() { __cxa_throw_bad_array_new_length(); }
}  // namespace std

// glibc 2.27 and 2.29 gave these new versions, which differ from the first only in how they report errors.
#if defined(__x86_64__)
#define CUTSTOCK_FIRST_VERSION(name) __asm__(".symver " #name "," #name "@GLIBC_2.2.5");
#elif defined(__aarch64__)
#define CUTSTOCK_FIRST_VERSION(name) __asm__(".symver " #name "," #name "@GLIBC_2.17");
#else
#define CUTSTOCK_FIRST_VERSION(name)
#endif
#define CUTSTOCK_FIRST_VERSIONS(name) CUTSTOCK_FIRST_VERSION(name) CUTSTOCK_FIRST_VERSION(name##f)

CUTSTOCK_FIRST_VERSIONS(exp)
CUTSTOCK_FIRST_VERSIONS(exp2)
CUTSTOCK_FIRST_VERSIONS(log)
CUTSTOCK_FIRST_VERSIONS(log2)
CUTSTOCK_FIRST_VERSIONS(pow)

#endif
