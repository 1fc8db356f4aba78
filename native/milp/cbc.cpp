#include <CbcConfig.h>

#include <CbcHeuristicDiveCoefficient.hpp>
#include <CbcHeuristicFPump.hpp>
#include <CbcModel.hpp>
#include <CglProbing.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <stdexcept>

#include "milp/milp.hpp"

namespace dagline::milp {
namespace {

// COIN spells infinity as the largest double.
std::vector<double> Finite(std::span<const double> bounds) {
  std::vector<double> finite(bounds.begin(), bounds.end());
  for (double& bound : finite) bound = std::clamp(bound, -COIN_DBL_MAX, COIN_DBL_MAX);
  return finite;
}

void Load(const Matrix& matrix, OsiClpSolverInterface& lp) {
  const std::vector<CoinBigIndex> starts(matrix.row_start.begin(), matrix.row_start.end());
  const CoinPackedMatrix rows(/*colordered=*/false, matrix.ColumnCount(), matrix.RowCount(),
                              starts.back(), matrix.entry_value.data(), matrix.entry_column.data(),
                              starts.data(), /*len=*/nullptr);
  lp.loadProblem(rows, Finite(matrix.column_lower).data(), Finite(matrix.column_upper).data(),
                 /*obj=*/nullptr, Finite(matrix.row_lower).data(), Finite(matrix.row_upper).data());
  for (int column = 0; column < matrix.ColumnCount(); column++) {
    if (matrix.is_integer[column] != 0) lp.setInteger(column);
  }
}

void Configure(const Settings& settings, OsiClpSolverInterface& lp) {
  constexpr int kInterruptHandling = 2;
  constexpr int kOff = 1;
  ClpSolve options;
  options.setSpecialOption(kInterruptHandling, kOff);
  options.setPresolveType(ClpSolve::presolveOff);
  lp.setSolveOptions(options);
  lp.messageHandler()->setLogLevel(0);
  lp.getModelPtr()->setRandomSeed(settings.seed + 1);
}

void Configure(const Settings& settings, CbcModel& model) {
  model.setLogLevel(0);
  model.setMaximumNodes(settings.nodes);
  model.setMaximumSolutions(1);
  model.setRandomSeed(settings.seed + 1);
  // Without an objective, strong branching has nothing to compare.
  model.setNumberStrong(0);
  model.setNumberBeforeTrust(0);

  // The model keeps copies of these.
  CbcHeuristicFPump pump(model);
  model.addHeuristic(&pump);
  CbcHeuristicDiveCoefficient dive(model);
  model.addHeuristic(&dive);
  CglProbing probing;
  probing.setUsingObjective(0);
  probing.setMaxPass(1);
  probing.setMaxProbe(10);
  probing.setRowCuts(0);
  model.addCutGenerator(&probing, /*howOften=*/1, "probing");
  model.setMaximumCutPassesAtRoot(5);
  model.setMaximumCutPasses(1);
}

// Stands in for the time limits of Clp and CBC. Every node and heuristic passes through Clp.
class Timekeeper : public ClpEventHandler {
 public:
  Timekeeper(const Countdown& countdown, CbcModel& model) : countdown_(&countdown), cbc_(&model) {}

  int event(Event event) override {
    constexpr int kGoOn = -1;
    constexpr int kStop = 0;
    if (!countdown_->IsOver()) return kGoOn;
    cbc_->setMaximumSeconds(-COIN_DBL_MAX);
    return event == endOfIteration ? kStop : kGoOn;
  }

  [[nodiscard]] ClpEventHandler* clone() const override { return new Timekeeper(*this); }

 private:
  const Countdown* countdown_;
  CbcModel* cbc_;
};

// CbcMain1 and Cbc_solve share global state and may read standard input; branchAndBound does not.
Answer BranchAndBound(const Matrix& matrix, const Settings& settings) {
  const Countdown countdown(settings.seconds);
  OsiClpSolverInterface lp;
  Load(matrix, lp);
  Configure(settings, lp);
  CbcModel model(lp);
  Configure(settings, model);
  const Timekeeper timekeeper(countdown, model);
  dynamic_cast<OsiClpSolverInterface&>(*model.solver())
      .getModelPtr()
      ->passInEventHandler(&timekeeper);
  model.initialSolve();
  if (countdown.IsOver()) return {Status::kStopped, {}};
  // branchAndBound may take a relaxation that Clp could not solve for an infeasible one.
  if (model.isInitialSolveAbandoned()) throw std::runtime_error("it met numerical trouble");
  model.branchAndBound();

  if (const double* values = model.bestSolution()) {
    return {Status::kFeasible, {values, values + matrix.ColumnCount()}};
  }
  if (countdown.IsOver() || model.isNodeLimitReached()) return {Status::kStopped, {}};
  if (model.isProvenInfeasible()) return {Status::kInfeasible, {}};
  throw std::runtime_error("it gave up with status " + std::to_string(model.status()) + "." +
                           std::to_string(model.secondaryStatus()));
}

Answer Solve(const Matrix& matrix, const Settings& settings) {
  try {
    return BranchAndBound(matrix, settings);
  } catch (const CoinError& error) {
    throw std::runtime_error(error.message());
  }
}

}  // namespace

Solver Cbc() { return {"cbc", CBC_VERSION, Solve}; }

}  // namespace dagline::milp
