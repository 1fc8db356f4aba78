#include <cstddef>
#include <stdexcept>
#include <vector>

#include "search/network_search.hpp"
#include "search/packed/questions.hpp"
#include "search/packed/read_means.hpp"

namespace dagline::search {
namespace {

// Reads the network of `src/core/engines/network.ts`, whose lists hold records of fixed width.
class NetworkReader {
 public:
  explicit NetworkReader(PackedLists& lists) : lists_(lists) {}

  Network Read() {
    const auto counts = lists_.Next(3);
    network_.time_count = IndexOf(counts[0]);
    network_.first_guard = IndexOf(counts[1]);
    network_.next_rule = TimeOf(counts[2]);
    network_.lower = TimesOf(lists_.Next());
    network_.proof_names = TimesOf(lists_.Next(network_.VariableCount()));
    for (const double flag : lists_.Next(network_.VariableCount()))
      network_.is_time.push_back(flag != 0);
    ForEachRecord(5, [this](auto numbers) { AddDifference(numbers); });
    ForEachRecord(2, [this](auto numbers) { AddToNogood(numbers); });
    ForEachRecord(8, [this](auto numbers) { AddTask(numbers); });
    return std::move(network_);
  }

 private:
  using Record = std::span<const double>;

  template <class Add>
  void ForEachRecord(std::size_t width, Add add) {
    const auto list = lists_.Next();
    for (std::size_t at = 0; at + width <= list.size(); at += width) add(list.subspan(at, width));
  }

  Side SideFrom(double side) const {
    if (!(side >= 0 && side < Count(network_.lower))) throw std::invalid_argument("unknown side");
    return IndexOf(side);
  }

  // A flag's side says that it is set, the opposite side that it is not, and -1 always holds.
  Atom LiteralFrom(double literal) const {
    if (literal < 0) return kAlways;
    const Side side = SideFrom(literal);
    return {side, IsNegated(side) ? 0 : 1};
  }

  void AddDifference(Record numbers) {
    network_.differences.push_back({SideFrom(numbers[0]), SideFrom(numbers[1]), TimeOf(numbers[2]),
                                    LiteralFrom(numbers[3]), TimeOf(numbers[4])});
  }

  void AddToNogood(Record numbers) {
    auto& nogoods = network_.nogoods;
    const RuleId rule = TimeOf(numbers[0]);
    if (nogoods.empty() || nogoods.back().rule != rule) nogoods.push_back({{}, rule});
    nogoods.back().atoms.push_back(LiteralFrom(numbers[1]));
  }

  void AddTask(Record numbers) {
    auto& processors = network_.processors;
    if (processors.empty() || numbers[0] != processor_) processors.emplace_back();
    processor_ = numbers[0];
    processors.back().push_back({{SideFrom(numbers[1]), TimeOf(numbers[2])},
                                 {SideFrom(numbers[3]), TimeOf(numbers[4])},
                                 TimeOf(numbers[5]),
                                 LiteralFrom(numbers[6]),
                                 IndexOf(numbers[7])});
  }

  PackedLists& lists_;
  Network network_;
  double processor_ = 0;
};

}  // namespace

std::vector<double> AnswerNetwork(PackedLists& lists, const Listeners& listeners,
                                  ProofRelay& proof) {
  NetworkRequest request;
  ReadMeans(lists, request);
  const Network network = NetworkReader(lists).Read();
  request.targets = TimesOf(lists.Next(network.VariableCount()));
  request.proof = proof.Sink();
  request.on_pulse = [&] {
    proof.Flush();
    listeners.on_news({});
  };
  const NetworkFinding finding = SearchNetwork(network, request);
  std::vector<double> packed{2, static_cast<double>(finding.outcome),
                             finding.effort_in_milliseconds};
  AppendList(packed, finding.solution);
  return packed;
}

}  // namespace dagline::search
