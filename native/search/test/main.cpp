#include <exception>
#include <iostream>
#include <map>
#include <string_view>

#include "search/test/harness.hpp"

int main(int argc, char** argv) {
  namespace test = dagline::search::test;
  const std::map<std::string_view, std::vector<test::Case> (*)()> groups{
      {"heuristics", test::HeuristicCases},
      {"large", test::LargeCases},
      {"limits", test::LimitCases},
      {"optimum", test::OptimumCases},
      {"propagation", test::PropagationCases},
      {"shops", test::ShopCases},
  };
  const auto group = groups.find(argc == 2 ? argv[1] : "");
  if (group == groups.end()) {
    std::cerr << "usage: search_test GROUP, which is one of:";
    for (const auto& [name, cases] : groups) std::cerr << ' ' << name;
    std::cerr << '\n';
    return 2;
  }
  int status = 0;
  for (const auto& [name, run] : group->second()) {
    // Unbuffered, so that the name is there when a sanitizer ends the process.
    std::cerr << name << ": ";
    try {
      run();
      std::cerr << "ok\n";
    } catch (const std::exception& error) {
      std::cerr << "FAILED: " << error.what() << '\n';
      status = 1;
    }
  }
  return status;
}
