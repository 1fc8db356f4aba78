#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace dagline::milp {

// Asks for any x with column_lower <= x <= column_upper and row_lower <= Ax <= row_upper, whole
// where is_integer says so. A is stored by rows. A missing bound is an infinite one.
struct Matrix {
  std::span<const double> column_lower;
  std::span<const double> column_upper;
  std::span<const std::uint8_t> is_integer;
  std::span<const double> row_lower;
  std::span<const double> row_upper;
  std::span<const std::int32_t> row_start;
  std::span<const std::int32_t> entry_column;
  std::span<const double> entry_value;

  [[nodiscard]] int ColumnCount() const { return static_cast<int>(column_lower.size()); }
  [[nodiscard]] int RowCount() const { return static_cast<int>(row_lower.size()); }
};

struct Settings {
  double seconds = 0;
  int nodes = 0;
  int seed = 0;
  // Names and values of HiGHS options. Those that the installed release lacks are passed over.
  std::vector<std::pair<std::string, std::string>> highs_options;
};

// Both solvers time themselves by the wall clock, which may step. This counts on a steady one.
class Countdown {
 public:
  explicit Countdown(double seconds) : seconds_(seconds) {}

  [[nodiscard]] double SecondsLeft() const {
    return seconds_ - std::chrono::duration<double>(Clock::now() - begun_).count();
  }
  [[nodiscard]] bool IsOver() const { return SecondsLeft() <= 0; }

 private:
  using Clock = std::chrono::steady_clock;

  double seconds_;
  Clock::time_point begun_ = Clock::now();
};

enum class Status : std::uint8_t { kFeasible, kInfeasible, kStopped };

struct Answer {
  Status status = Status::kStopped;
  std::vector<double> values;
};

struct Solver {
  std::string name;
  std::string version;
  // Throws a std::exception if the solver gives up for any reason but a limit.
  Answer (*solve)(const Matrix&, const Settings&);
};

// Each is defined only if its library was found.
Solver Cbc();
Solver Highs();

// The solvers of this build.
std::vector<Solver> Solvers();

}  // namespace dagline::milp
