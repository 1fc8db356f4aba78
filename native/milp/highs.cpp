#include <Highs.h>

#include <optional>
#include <stdexcept>

#include "milp/milp.hpp"

namespace dagline::milp {
namespace {

HighsLp ToLp(const Matrix& matrix) {
  HighsLp lp;
  lp.num_col_ = lp.a_matrix_.num_col_ = matrix.ColumnCount();
  lp.num_row_ = lp.a_matrix_.num_row_ = matrix.RowCount();
  lp.col_cost_.assign(matrix.column_lower.size(), 0);
  lp.col_lower_.assign(matrix.column_lower.begin(), matrix.column_lower.end());
  lp.col_upper_.assign(matrix.column_upper.begin(), matrix.column_upper.end());
  lp.row_lower_.assign(matrix.row_lower.begin(), matrix.row_lower.end());
  lp.row_upper_.assign(matrix.row_upper.begin(), matrix.row_upper.end());
  lp.a_matrix_.format_ = MatrixFormat::kRowwise;
  lp.a_matrix_.start_.assign(matrix.row_start.begin(), matrix.row_start.end());
  lp.a_matrix_.index_.assign(matrix.entry_column.begin(), matrix.entry_column.end());
  lp.a_matrix_.value_.assign(matrix.entry_value.begin(), matrix.entry_value.end());
  for (const std::uint8_t is_integer : matrix.is_integer) {
    lp.integrality_.push_back(is_integer != 0 ? HighsVarType::kInteger : HighsVarType::kContinuous);
  }
  return lp;
}

// HiGHS's own limit is needed, since no callback reaches into a relaxation. If a step of the wall
// clock has set it off early, there is no answer.
std::optional<Answer> Attempt(const Matrix& matrix, const Settings& settings,
                              const Countdown& countdown) {
  const double seconds = countdown.SecondsLeft();
  if (seconds <= 0) return Answer{Status::kStopped, {}};
  ::Highs highs;
  highs.setOptionValue("output_flag", false);
  // The first run on a thread fixes the size of its scheduler, so this must never vary.
  highs.setOptionValue("threads", HighsInt{1});
  for (const auto& [name, value] : settings.highs_options) highs.setOptionValue(name, value);
  highs.setOptionValue("time_limit", seconds);
  // The types of the arguments differ between releases.
  highs.setCallback([&countdown](int, const auto&, const auto*, auto* reply, void*) {
    reply->user_interrupt = countdown.IsOver();
  });
  highs.startCallback(kCallbackMipInterrupt);
  highs.startCallback(kCallbackSimplexInterrupt);
  if (highs.passModel(ToLp(matrix)) == HighsStatus::kError) {
    throw std::runtime_error("it refused the model");
  }
  highs.run();

  const HighsModelStatus status = highs.getModelStatus();
  if (status == HighsModelStatus::kModelEmpty ||
      highs.getInfo().primal_solution_status == kSolutionStatusFeasible) {
    return Answer{Status::kFeasible, highs.getSolution().col_value};
  }
  if (status == HighsModelStatus::kTimeLimit || highs.getRunTime() >= seconds) return std::nullopt;
  switch (status) {
    case HighsModelStatus::kInfeasible:
    case HighsModelStatus::kUnboundedOrInfeasible:  // Without an objective nothing is unbounded.
      return Answer{Status::kInfeasible, {}};
    case HighsModelStatus::kInterrupt:
    case HighsModelStatus::kSolutionLimit:  // The limit on nodes.
      return Answer{Status::kStopped, {}};
    default:
      throw std::runtime_error(highs.modelStatusToString(status));
  }
}

Answer Solve(const Matrix& matrix, const Settings& settings) {
  const Countdown countdown(settings.seconds);
  for (;;) {
    if (auto answer = Attempt(matrix, settings, countdown)) return *std::move(answer);
  }
}

}  // namespace

Solver Highs() { return {"highs", highsVersion(), Solve}; }

}  // namespace dagline::milp
