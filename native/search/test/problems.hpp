#pragma once

#include "search/search.hpp"

// Seeded problems, all indexed.
namespace dagline::search::test {

enum class Platform : char { kPreemptive, kNonPreemptive, kChoices };

// Up to six jobs with every feature: tails, deadlines, zero WCETs, twin processors, repeated edges.
Problem TinyProblem(int seed);

// The same features on any number of jobs. Most edges are short, so the DAG is long and narrow.
Problem LongProblem(int seed, int job_count);

// `size` chains that each visit `size` processors, which is hard for its number of jobs.
Problem Shop(int seed, int size, Platform platform);

// `count` copies of a problem without releases or deadlines, with a cut job of WCET 1 after each.
Problem InSeries(const Problem& section, int count);

// Every time multiplied by `factor`.
Problem Scaled(Problem problem, Time factor);

// With a limit that every schedule meets, no bound, and a hint that leaves the search all the work.
Request Minimizing(const Problem& problem);

}  // namespace dagline::search::test
