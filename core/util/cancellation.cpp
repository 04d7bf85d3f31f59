#include "core/util/cancellation.hpp"

#include <utility>

namespace qap {
namespace {

thread_local const CancellationScope* innermostScope = nullptr;

}  // namespace

CancellationScope::CancellationScope(std::stop_token stop)
    : stop_(std::move(stop)), outer_(std::exchange(innermostScope, this)) {}

CancellationScope::~CancellationScope() {
    innermostScope = outer_;
}

const std::stop_token& CancellationScope::token() {
    static const std::stop_token never;
    return innermostScope != nullptr ? innermostScope->stop_ : never;
}

}  // namespace qap
