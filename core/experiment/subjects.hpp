#pragma once

#include "core/experiment/experiment.hpp"
#include "core/io/instance_reading.hpp"

/// From an entry of a plan to its instances, one by one.
namespace qap {

/// Nothing is read or generated yet, so a generated one gets its whole name only when it is measured.
/// Throws InputError.
std::vector<Subject> subjectsOf(const InstanceSource& source, const std::filesystem::path& folder);

/// Its instance is null when stopped.
OpenedInstance openSubject(const Subject& subject, const std::stop_token& stop = {});

/// Fills in all that follows from the instance, and from the key of its benchmark set if it is in one.
class SubjectMeasurer {
public:
    SubjectMeasurer();
    ~SubjectMeasurer();

    /// Throws InputError for an instance with several objectives.
    void measure(Subject& subject, const OpenedInstance& opened, const std::stop_token& stop);

private:
    struct Keys;
    std::unique_ptr<Keys> keys_;
};

std::uint64_t subjectFingerprint(const Instance& instance);

/// The recipe that makes it, also where only the key of its set has that.
std::optional<Recipe> recipeOfSubject(const Subject& subject);

}  // namespace qap
