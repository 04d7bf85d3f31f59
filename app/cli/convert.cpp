#include "app/cli/command.hpp"
#include "app/cli/terminal.hpp"
#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "core/util/text_file.hpp"

namespace qap::cli {
namespace {

Report runConvert(const Arguments& arguments) {
    const std::filesystem::path output = arguments.text("--output");
    std::vector<std::string> inputs{arguments.text("FILE")};
    if (arguments.has("FILE2")) {
        inputs.push_back(arguments.text("FILE2"));
    }
    requireOutput(output, inputs);
    const auto source = [](const std::string& file) { return TextSource{readTextFile(file), file}; };
    OpenedInstance opened =
        inputs.size() == 1 ? openInstance(inputs[0], readAnswers(arguments))
                           : importInstance({source(inputs[0]), source(inputs[1])}, readAnswers(arguments));
    Project project = asProject(opened, inputs[0]);
    warn(opened.remarks);
    const std::filesystem::path beside = companionPath(inputs[0], ".sln");
    std::error_code absent;
    if (!opened.project && lowerCaseExtension(output) != projectExtension &&
        (equivalent(beside, companionPath(output, ".sln"), absent) ||
         equivalent(companionPath(inputs[0], ".json"), companionPath(output, ".json"), absent))) {
        // The input's companions serve the output as they are, and must not be written over.
        InstanceData bare = project.instance->data();
        bare.planted.reset();
        bare.recipe.reset();
        project = {std::make_shared<const Instance>(std::move(bare))};
    }
    project.file = project.experiment.empty() ? std::filesystem::path() : absolute(output);
    std::vector<std::string> losses;
    const std::vector<std::filesystem::path> files = saveAs(output, project, losses);
    warn(losses);
    return {{"n", "Size", std::int64_t{opened.instance->size()}},
            {"files", "Written", std::vector<std::string>(files.begin(), files.end())}};
}

}  // namespace

Command convertCommand() {
    return {"convert",
            "Write an instance in another format, or join two matrices into one",
            {{.name = "FILE", .help = "An instance, or the matrix A.", .required = true},
             {.name = "FILE2", .help = "The matrix B."},
             {.name = "--output",
              .value = "OUT",
              .help = "Its ending gives the format: .csv, .tsv, .qapproj, or else QAPLIB.",
              .required = true,
              .shortName = "-o"}},
            runConvert};
}

}  // namespace qap::cli
