// For LD_PRELOAD. A few readings after CLOCK_STEP is set, the wall clock steps by so many seconds.
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include <cstdlib>
#include <ctime>

namespace {

constexpr int kReadingsBeforeStep = 8;

long Offset() {
  static long offset = 0;
  static int readings = 0;
  const char* step = std::getenv("CLOCK_STEP");
  if (step != nullptr && ++readings % kReadingsBeforeStep == 0) {
    offset += std::atol(step);
    unsetenv("CLOCK_STEP");
  }
  return offset;
}

}  // namespace

extern "C" int clock_gettime(clockid_t clock, timespec* time) noexcept {
  const long status = syscall(SYS_clock_gettime, clock, time);
  if (clock == CLOCK_REALTIME) time->tv_sec += Offset();
  return static_cast<int>(status);
}

extern "C" int gettimeofday(timeval* time, void* zone) noexcept {
  const long status = syscall(SYS_gettimeofday, time, zone);
  time->tv_sec += Offset();
  return static_cast<int>(status);
}
