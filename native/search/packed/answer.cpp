#include "search/packed/answer.hpp"

#include <new>
#include <stdexcept>

#include "search/packed/questions.hpp"

namespace dagline::search {

PackedAnswer Answer(std::span<const double> question, const Listeners& listeners) {
  try {
    PackedLists lists(question);
    ProofRelay proof(listeners.write_proof);
    const auto answer_of = lists.Next(1)[0] == 0 ? AnswerSchedule : AnswerNetwork;
    PackedAnswer answer{answer_of(lists, listeners, proof), {}};
    proof.Flush();
    return answer;
  } catch (const std::bad_alloc&) {
    return {{}, "it ran out of memory"};
  } catch (const std::runtime_error& error) {
    return {{}, error.what()};
  }
}

}  // namespace dagline::search
