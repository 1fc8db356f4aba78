#include "search/proof/proof_log.hpp"

#include <algorithm>
#include <charconv>

namespace dagline::search {
namespace {

constexpr std::size_t kNumberWidth = 24;
constexpr std::size_t kFlushSize = std::size_t{1} << 17;

char* Append(char* out, std::int64_t number) {
  *out++ = ' ';
  return std::to_chars(out, out + kNumberWidth, number).ptr;
}

}  // namespace

void ProofLog::Statement(std::string_view keyword, std::span<const std::int64_t> numbers) {
  EndLine(BeginLine(keyword, numbers.size()), numbers);
  FlushIfFull();
}

void ProofLog::Declaration(std::string_view keyword, RuleId rule,
                           std::span<const std::int64_t> arguments) {
  EndLine(Append(BeginLine(keyword, 1 + arguments.size()), rule), arguments);
  FlushIfFull();
}

void ProofLog::Block(std::string_view keyword, std::span<const std::int64_t> numbers,
                     std::string_view body) {
  EndLine(BeginLine(keyword, numbers.size()), numbers);
  std::copy(body.begin(), body.end(), MakeRoom(body.size() / kNumberWidth));
  used_ += body.size();
  Statement("close", {});
}

char* ProofLog::BeginLine(std::string_view keyword, std::size_t numbers) {
  return std::copy(keyword.begin(), keyword.end(), MakeRoom(numbers + 1));
}

void ProofLog::EndLine(char* out, std::span<const std::int64_t> numbers) {
  for (const std::int64_t number : numbers) out = Append(out, number);
  *out++ = '\n';
  used_ = out - buffer_.data();
}

void ProofLog::Steps(std::span<const Step> steps) {
  AppendSteps(steps);
  FlushIfFull();
}

void ProofLog::Lemma(const Network& network, const Nogood& nogood, std::span<const Step> steps) {
  char* out = MakeRoom(2 * nogood.atoms.size() + 2);
  *out++ = 'a';
  out = Append(out, nogood.rule);
  for (const Atom atom : nogood.atoms) {
    const std::int64_t name = network.proof_names[VariableOf(atom.side())];
    out = Append(out, 2 * name + (IsNegated(atom.side()) ? 1 : 0));
    out = Append(out, atom.value());
  }
  *out++ = '\n';
  used_ = out - buffer_.data();
  AppendSteps(steps);
  Statement("q", {});
}

void ProofLog::AppendSteps(std::span<const Step> steps) {
  char* out = MakeRoom(4 * steps.size());
  Step::Kind open_list = Step::Kind::kNone;
  for (const Step& step : steps) {
    if (step.kind == open_list) {
      --out;
    } else {
      *out++ = static_cast<char>(step.kind);
    }
    out = Append(out, step.subject);
    const bool is_list = step.kind == Step::Kind::kRule || step.kind == Step::Kind::kCycle;
    if (!is_list) out = Append(Append(out, step.from), step.to);
    open_list = is_list ? step.kind : Step::Kind::kNone;
    *out++ = '\n';
  }
  used_ = out - buffer_.data();
}

char* ProofLog::MakeRoom(std::size_t numbers) {
  const std::size_t needed = used_ + (numbers + 1) * kNumberWidth;
  if (buffer_.size() < needed) buffer_.resize(2 * needed);
  return buffer_.data() + used_;
}

void ProofLog::FlushIfFull() {
  if (used_ >= kFlushSize) Flush();
}

void ProofLog::Flush() {
  if (used_ > 0) sink_({buffer_.data(), used_});
  used_ = 0;
}

}  // namespace dagline::search
