#include <vector>

#include "search/packed/questions.hpp"
#include "search/packed/read_means.hpp"
#include "search/search.hpp"

namespace dagline::search {
namespace {

Request ReadRequest(PackedLists& lists) {
  Request request;
  ReadMeans(lists, request);
  const auto goal = lists.Next(3);
  request.minimizes = goal[0] != 0;
  request.limit = TimeOf(goal[1]);
  request.lower_bound = TimeOf(goal[2]);
  return request;
}

Problem ReadProblem(PackedLists& lists) {
  Problem problem;
  for (const double flag : lists.Next()) problem.preemptive.push_back(flag != 0);
  const auto first_option = lists.Next();
  const auto processor = lists.Next();
  const auto wcet = lists.Next(processor.size());
  for (int option = 0; option < Count(wcet); ++option) {
    problem.options.push_back({IndexOf(processor[option]), TimeOf(wcet[option])});
  }
  const auto release = lists.Next(first_option.size() - 1);
  const auto deadline = lists.Next(release.size());
  for (int job = 0; job < Count(release); ++job) {
    const int first = IndexOf(first_option[job]);
    problem.jobs.push_back({first, IndexOf(first_option[job + 1]) - first, TimeOf(release[job]), 0,
                            TimeOf(deadline[job])});
  }
  const auto from = lists.Next();
  const auto to = lists.Next(from.size());
  const auto delay = lists.Next(from.size());
  const auto transfer = lists.Next(from.size());
  for (int edge = 0; edge < Count(from); ++edge) {
    problem.edges.push_back(
        {IndexOf(from[edge]), IndexOf(to[edge]), TimeOf(delay[edge]), TimeOf(transfer[edge])});
  }
  problem.Index();
  return problem;
}

std::vector<double> PackFinding(const Finding& finding) {
  std::vector<double> packed{1, static_cast<double>(finding.lower_bound)};
  if (finding.plan) {
    AppendList(packed, finding.plan->order);
    AppendList(packed, finding.plan->option);
  }
  return packed;
}

}  // namespace

std::vector<double> AnswerSchedule(PackedLists& lists, const Listeners& listeners,
                                   ProofRelay& proof) {
  Request request = ReadRequest(lists);
  const Problem problem = ReadProblem(lists);
  request.hint.order = IndicesOf(lists.Next());
  request.hint.option = IndicesOf(lists.Next());
  request.proof = proof.Sink();
  request.on_progress = [&](const Finding& finding) {
    proof.Flush();
    listeners.on_news(PackFinding(finding));
  };
  return PackFinding(Search(problem, request));
}

}  // namespace dagline::search
