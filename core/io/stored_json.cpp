#include "core/io/stored_json.hpp"

#include <algorithm>

#include "core/io/recipe_format.hpp"
#include "core/io/words.hpp"
#include "core/util/cancellation.hpp"

namespace qap::stored {
namespace {

constexpr const char* formatName = "qap-project";
/// Raise this whenever an older program would misread a new file, or lose part of it on saving.
constexpr int formatVersion = 2;
constexpr int deepestNesting = 16;

/// One string for each row, which is far smaller in memory than a JSON number for each cell.
Json rowsOf(const Matrix& m) {
    Json rows = Json::array();
    for (int i = 0; i < m.size(); ++i) {
        std::string row;
        for (int j = 0; j < m.size(); ++j) {
            row.append(j > 0 ? " " : "").append(std::to_string(m(i, j)));
        }
        rows.push_back(std::move(row));
    }
    return rows;
}

Matrix matrixOf(const Json& rows) {
    require(rows.is_array() && !rows.empty() && rows.size() <= maxInstanceSize,
            "a matrix has no rows, or too many");
    for (const Json& row : rows) {
        require(2 * row.get_ref<const std::string&>().size() + 1 >= 2 * rows.size(),
                "a row of a matrix is too short");
    }
    Matrix m(static_cast<int>(rows.size()));
    for (int i = 0; i < m.size(); ++i) {
        cancellationPoint();
        Words words(rows[i].get_ref<const std::string&>(), {});
        for (int j = 0; j < m.size(); ++j) {
            require(!words.done(), "a row of a matrix is too short");
            m(i, j) = words.takeInteger();
        }
        require(words.done(), "a row of a matrix is too long");
    }
    return m;
}

void requireProjectFormat(const Json& json) {
    if (!json.is_object() || json.value("format", Json()) != formatName) {
        throw InputError("is JSON, but not a project");
    }
    if (const std::int64_t version = integerOf(json.at("version"), 1, INT64_MAX); version > formatVersion) {
        throw InputError("was written by a newer QAP Explorer (project version " + std::to_string(version) +
                         ", and this one reads " + std::to_string(formatVersion) +
                         "); update the program to open it");
    }
}

void writeParticulars(const InstanceData& data, Json& json) {
    if (data.roles.stated() || (data.roles.source == Roles::Source::Generator && !data.recipe)) {
        json["distances"] = {{"matrix", data.roles.distancesInB() ? "B" : "A"},
                             {"by", data.roles.source == Roles::Source::User ? "user"
                                    : data.roles.stated()                    ? "titles"
                                                                             : "generator"}};
    }
    if (data.rounding) {
        json["rounding"] = {{"change", data.rounding->change}, {"cause", data.rounding->cause}};
    }
    if (data.site) {
        json["site"] = {{"matrix", data.site->ofA ? "A" : "B"},
                        {"rectilinear", data.site->rectilinear},
                        {"points", Json::array()}};
        for (const Point& point : data.site->points) {
            json["site"]["points"].push_back({point.x, point.y});
        }
    }
    for (const FixedAssignment& each : data.fixed) {
        json["fixed"].push_back({each.a + 1, each.b + 1});
    }
}

void readParticulars(const Json& json, InstanceData& data) {
    if (const auto roles = json.find("distances"); roles != json.end()) {
        data.roles = {roles->at("matrix") == "B" ? Roles::Side::B : Roles::Side::A,
                      roles->at("by") == "user"     ? Roles::Source::User
                      : roles->at("by") == "titles" ? Roles::Source::Titles
                                                    : Roles::Source::Generator};
    }
    if (const auto rounding = json.find("rounding"); rounding != json.end()) {
        data.rounding = {rounding->at("change").get<double>(), rounding->at("cause").get<std::string>()};
    }
    if (const auto site = json.find("site"); site != json.end()) {
        Site& read =
            data.site.emplace(Site{{}, site->at("rectilinear").get<bool>(), site->at("matrix") == "A"});
        for (const Json& point : site->at("points")) {
            read.points.push_back({point.at(0).get<double>(), point.at(1).get<double>()});
        }
    }
    for (const Json& pair : json.value("fixed", Json::array())) {
        const auto index = [&](int side) {
            return static_cast<int>(integerOf(pair.at(side), 1, data.a.size())) - 1;
        };
        data.fixed.push_back({index(0), index(1)});
    }
    require(data.fixed.empty() || !(data.recipe || data.planted),
            "it has both a generator's solution and fixed assignments");
}

}  // namespace

std::int64_t integerOf(const Json& json, std::int64_t least, std::int64_t most) {
    require(json.is_number_integer() &&
                !(json.is_number_unsigned() && json.get<std::uint64_t>() > INT64_MAX) &&
                json.get<std::int64_t>() >= least && json.get<std::int64_t>() <= most,
            "a number is not whole, or out of its range");
    return json.get<std::int64_t>();
}

Json toJson(const Permutation& p) {
    Json indices = Json::array();
    for (const int index : p) {
        indices.push_back(index + 1);
    }
    return indices;
}

Permutation permutationOf(const Json& json, int size) {
    cancellationPoint();
    Permutation p;
    for (const Json& index : json) {
        p.push_back(static_cast<int>(integerOf(index, 1, size)) - 1);
    }
    require(std::ssize(p) == size && isPermutation(p), "a solution is not a permutation");
    return p;
}

Json toJson(const Recipe& recipe) {
    return Json::parse(formatRecipe(recipe));
}

Recipe recipeOf(const Json& json) {
    return parseRecipe(json.dump(), {});
}

Solution solutionOf(const Json& json, const Instance& instance) {
    const Permutation p = permutationOf(json, instance.size());
    return {p, instance.cost(p)};
}

std::optional<Solution> solutionUnder(const Json& json, const std::string& key, const Instance& instance) {
    return json.contains(key) ? std::optional(solutionOf(json.at(key), instance)) : std::nullopt;
}

Json instanceToJson(const InstanceData& data) {
    Json json{{"name", data.name},
              {"a", rowsOf(data.a)},
              {"flows", Json::array()},
              {"decimals", {data.decimalsA, data.decimalsB}},
              {"labels", Json::array({Json(data.namesA.labels), Json(data.namesB.labels)})},
              {"padding", {data.namesA.padding, data.namesB.padding}}};
    for (const Matrix& flow : data.flows) {
        json["flows"].push_back(rowsOf(flow));
    }
    if (data.linear) {
        json["linear"] = rowsOf(*data.linear);
    }
    if (data.planted) {
        json["planted"] = toJson(*data.planted);
    }
    if (data.recipe) {
        json["recipe"] = toJson(*data.recipe);
    }
    writeParticulars(data, json);
    return json;
}

InstancePtr storedInstanceOf(const Json& json) {
    InstanceData data{.name = json.at("name").get<std::string>(), .a = matrixOf(json.at("a"))};
    const int size = data.a.size();
    for (const Json& flow : json.at("flows")) {
        data.flows.push_back(matrixOf(flow));
    }
    const auto namesOf = [&](int k) {
        return Names{json.at("labels").at(k).get<std::vector<std::string>>(),
                     static_cast<int>(integerOf(json.at("padding").at(k), 0, size - 1))};
    };
    data.decimalsA = static_cast<int>(integerOf(json.at("decimals").at(0), 0, 80));
    data.decimalsB = static_cast<int>(integerOf(json.at("decimals").at(1), 0, 80));
    data.namesA = namesOf(0);
    data.namesB = namesOf(1);
    if (json.contains("linear")) {
        data.linear = matrixOf(json.at("linear"));
    }
    if (json.contains("planted")) {
        data.planted = permutationOf(json.at("planted"), size);
    }
    if (json.contains("recipe")) {
        data.recipe = recipeOf(json.at("recipe"));
    }
    readParticulars(json, data);
    return std::make_shared<const Instance>(std::move(data));
}

Json projectJsonOf(const Instance& instance) {
    return {
        {"format", formatName}, {"version", formatVersion}, {"instance", instanceToJson(instance.data())}};
}

void readProjectJson(std::string_view text, const std::string& file,
                     const std::function<void(const Json&, const InstancePtr&)>& read) {
    const auto shallow = [](int depth, Json::parse_event_t, const Json&) {
        cancellationPoint();
        require(depth <= deepestNesting, "it is nested too deeply");
        return true;
    };
    try {
        const Json json = Json::parse(text, shallow);
        requireProjectFormat(json);
        read(json, storedInstanceOf(json.at("instance")));
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, error.byte - 1);
        throw InputError("is damaged or cut short: not valid JSON", file,
                         1 + static_cast<int>(std::count(before.begin(), before.end(), '\n')));
    } catch (const Json::exception& error) {
        const std::string_view what = error.what();
        throw InputError("is damaged: " + std::string(what.substr(what.find(' ') + 1, 100)), file);
    } catch (const InputError& error) {
        throw InputError(error.cause(), file);
    }
}

}  // namespace qap::stored
