// One description of each stored struct serves both directions. Its keys are the format: they never change.

#include <algorithm>
#include <cmath>

#include "core/model/objective.hpp"
#include "core/project/project_json.hpp"
#include "core/util/find_named.hpp"

namespace qap::stored {
namespace {

constexpr std::int64_t largestNumber = std::int64_t{1} << 60;

template <class T, class... Parts>
concept Is = (std::is_same_v<std::remove_const_t<T>, Parts> || ...);

// clang-format off
void fields(Is<Measure> auto& x, auto&& f) { f("value", x.value); f("reason", x.reason); }
void fields(Is<Band> auto& x, auto&& f) { f("x", x.x); f("low", x.low); f("median", x.median); f("high", x.high); }
void fields(Is<Reading> auto& x, auto&& f) { f("gauge", x.gauge); f("population", x.population); }
void fields(Is<SolverTrace> auto& x, auto&& f) { f("first_step", x.firstStep); f("readings", x.readings); }
void fields(Is<SampleMethod> auto& x, auto&& f) { f("seed", x.seed); f("bls_iterations", x.blsIterations); }
void fields(Is<Cloud> auto& x, auto&& f) { f("costs", x.costs); f("distances", x.distances); f("fits", x.fits); }
void fields(Is<SweepSetting::Row> auto& x, auto&& f) { f("seed", x.seed); f("values", x.values); }
void fields(Is<SweepSetting> auto& x, auto&& f) { f("error", x.error); f("n", x.size); f("rows", x.rows); }
void fields(Is<RunState> auto& x, auto&& f) {
    f("best", x.best); f("seconds_to_best", x.secondsToBest); f("seconds", x.seconds); f("moves", x.moves);
}
void fields(Is<Standing> auto& x, auto&& f) {
    f("runs", x.runs); f("over_time", x.overTime); f("over_moves", x.overMoves); f("inside", x.insight);
}
void fields(Is<LineFit> auto& x, auto&& f) {
    f("correlation", x.correlation); f("interval", x.interval); f("intercept", x.intercept); f("slope", x.slope);
    f("mean_distance", x.meanDistance);
}
void fields(Is<FitnessDistance> auto& x, auto&& f) {
    f("reference_cost", x.referenceCost); f("references", x.references); f("references_used", x.referencesUsed);
    f("optima", x.optima); f("starts", x.starts); f("hits", x.hits); f("distinct_fit", x.distinctFit);
    f("between", x.meanDistanceBetween); f("among_best", x.meanDistanceAmongBest);
}
void fields(Is<BasinEstimate::Class> auto& x, auto&& f) {
    f("first", x.firstVisits); f("last", x.lastVisits); f("observed", x.observed); f("expected", x.expected);
}
void fields(Is<BasinEstimate> auto& x, auto&& f) {
    f("starts", x.starts); f("seen", x.seen); f("basins", x.basins); f("shape", x.shape); f("chi_square", x.chiSquare);
    f("coverage", x.coverage); f("space_seen", x.spaceSeen); f("classes", x.classes);
}
void fields(Is<Tally> auto& x, auto&& f) {
    f("first", x.first); f("width", x.width); f("counts", x.counts); f("mean", x.mean);
}
void fields(Is<Survey> auto& x, auto&& f) {
    f("starts", x.starts); f("fitness_distance", x.fitnessDistance); f("basins", x.basins);
    f("start_costs", x.startCosts); f("optimum_costs", x.optimumCosts); f("moves", x.moves);
}
void fields(Is<ProbeEffort> auto& x, auto&& f) {
    f("starts", x.starts); f("solver", x.solver); f("moves", x.moves); f("proof_seconds", x.proofSeconds);
}
void fields(Is<Provenance> auto& x, auto&& f) {
    f("instance", x.instance); f("settings", x.settings); f("share", x.share); f("complete", x.complete);
}
void fields(Is<EvolutionRecord> auto& x, auto&& f) {
    f("figures", x.figures); f("outcome", x.outcome); f("provenance", x.provenance);
}
void fields(Is<ParetoResult> auto& x, auto&& f) {
    f("overflowed", x.overflowed); f("moves", x.moves); f("seconds", x.seconds); f("times", x.times);
    f("volumes", x.volumes);
}
void fields(Is<Funnel::Descent> auto& x, auto&& f) {
    f("cost", x.cost); f("distance", x.distance); f("swaps", x.swaps);
    f("start_cost", x.startCost); f("start_distance", x.startDistance); f("start_swaps", x.startSwaps);
}
void fields(Is<Funnel::Ring> auto& x, auto&& f) { f("moved", x.moved); f("descents", x.descents); f("returned", x.returned); }
void fields(Is<Funnel> auto& x, auto&& f) { f("reference_cost", x.referenceCost); f("rings", x.rings); f("radius", x.radius); }
void fields(Is<Budget> auto& x, auto&& f) { f("seconds", x.seconds); f("moves", x.moves); f("target", x.target); }
void fields(Is<Assessment::Shortcut> auto& x, auto&& f) {
    f("name", x.name); f("cost", x.cost); f("seconds", x.seconds); f("out_of_time", x.outOfTime);
}
void fields(Is<Assessment> auto& x, auto&& f) {
    f("thorough", x.thorough); f("shortcuts", x.shortcuts); f("runs", x.runs); f("budget", x.budget);
    f("share", x.share); f("complete", x.complete);
}
// clang-format on

template <class T>
constexpr bool isPlain = std::is_arithmetic_v<T> || Is<T, std::string, Settings>;

template <class T>
Json written(const T& value) {
    if constexpr (isPlain<T>) {
        return value;
    } else if constexpr (requires { *value; }) {
        return value ? written(*value) : Json();
    } else if constexpr (requires { value.begin(); }) {
        Json list = Json::array();
        for (const auto& item : value) {
            list.push_back(written(item));
        }
        return list;
    } else {
        Json object = Json::object();
        fields(value, [&](const char* key, const auto& field) { object[key] = written(field); });
        return object;
    }
}

template <class T>
void read(const Json& json, T& value) {
    if constexpr (Is<T, int>) {
        value = static_cast<int>(integerOf(json, 0, maxInstanceSize));
    } else if constexpr (Is<T, std::int64_t>) {
        value = integerOf(json, -largestNumber, largestNumber);
    } else if constexpr (Is<T, std::uint64_t>) {
        require(json.is_number_unsigned(), "a seed is not a whole number");
        value = json.get<T>();
    } else if constexpr (isPlain<T>) {
        value = json.get<T>();
    } else if constexpr (requires { *value; }) {
        if (!json.is_null()) {
            std::remove_cvref_t<decltype(*value)> held{};
            read(json, held);
            if constexpr (requires { value.has_value(); }) {
                value = std::move(held);
            } else {
                value = std::make_shared<decltype(held)>(std::move(held));
            }
        }
    } else if constexpr (requires { value.begin(); }) {
        if constexpr (requires { value.resize(0); }) {
            value.resize(json.size());
        }
        require(json.is_array() && json.size() == value.size(), "a list has the wrong length");
        for (std::size_t k = 0; k < value.size(); ++k) {
            read(json[k], value[k]);
        }
    } else {
        fields(value, [&](const char* key, auto& field) { read(json.at(key), field); });
    }
}

/// `json` with the record's provenance, if it has one.
Json withProvenance(Json json, const auto& record) {
    if (record.provenance) {
        json["provenance"] = written(*record.provenance);
    }
    return json;
}

/// The other way round.
template <class Record>
std::shared_ptr<const Record> sharedRecord(Record record, const Json& json) {
    read(json.value("provenance", Json()), record.provenance);
    return std::make_shared<const Record>(std::move(record));
}

/// For each entrant, for each run, its permutations.
Json pathsToJson(const std::vector<Standing>& standings) {
    Json json = Json::array();
    for (const Standing& standing : standings) {
        Json& runs = json.emplace_back(Json::array());
        for (const Path& path : standing.paths) {
            Json& solutions = runs.emplace_back(Json::array());
            for (const Solution& solution : *path) {
                solutions.push_back(toJson(solution.permutation));
            }
        }
    }
    return json;
}

void readPaths(const Json& json, const Instance& instance, std::vector<Standing>& standings) {
    require(json.is_array() && json.size() == standings.size(), "the race's parts disagree");
    for (std::size_t k = 0; k < standings.size(); ++k) {
        for (const Json& solutions : json.at(k)) {
            require(standings[k].paths.size() < mostPaths && solutions.size() <= longestPath,
                    "the race's paths are too many or too long");
            std::vector<Solution> path;
            for (const Json& solution : solutions) {
                path.push_back(solutionOf(solution, instance));
            }
            standings[k].paths.push_back(std::make_shared<const std::vector<Solution>>(std::move(path)));
        }
    }
}

Json raceToJson(const RaceRecord& race) {
    Json json{{"entrants", Json::array()},
              {"standings", written(race.state.standings)},
              {"best", toJson(race.state.best->permutation)}};
    if (std::ranges::any_of(race.state.standings, [](const Standing& each) { return !each.paths.empty(); })) {
        json["paths"] = pathsToJson(race.state.standings);
    }
    if (!race.state.shortcut.empty()) {
        json["shortcut"] = race.state.shortcut;
    }
    for (const Entrant& entrant : race.entrants) {
        Json values = Json::object();
        for (const auto& [name, value] : entrant.values) {
            values[name] = formatValue(value);
        }
        json["entrants"].push_back({{"solver", entrant.solver}, {"parameters", values}});
    }
    return json;
}

RaceRecord raceOf(const Json& json, const Instance& instance) {
    RaceRecord race;
    for (const Json& stored : json.at("entrants")) {
        Entrant& entrant = race.entrants.emplace_back(Entrant{stored.at("solver").get<std::string>()});
        const Parameters& parameters = findSolver(entrant.solver).parameters;
        for (const auto& item : stored.at("parameters").items()) {
            entrant.values[item.key()] =
                parseValue(findNamed(parameters, item.key(), "parameter"), item.value().get<std::string>());
        }
    }
    read(json.at("standings"), race.state.standings);
    race.state.best = std::make_shared<const Solution>(solutionOf(json.at("best"), instance));
    race.state.shortcut = json.value("shortcut", "");
    require(!race.entrants.empty() && race.entrants.size() == race.state.standings.size(),
            "the race's parts disagree");
    if (json.contains("paths")) {
        readPaths(json.at("paths"), instance, race.state.standings);
    }
    for (const Standing& standing : race.state.standings) {
        for (const Band* band : {&standing.overTime, &standing.overMoves}) {
            const std::size_t count = band->x.size();
            require(band->low.size() == count && band->median.size() == count && band->high.size() == count,
                    "the race's parts disagree");
        }
    }
    return race;
}

Json surveyToJson(const SurveyRecord& record) {
    const Survey& survey = *record.survey;
    Json json{{"method", written(record.method)},
              {"reference", record.referenceName},
              {"figures", written(survey)},
              {"best", toJson(survey.best.permutation)},
              {"visits", survey.visitsByRank}};
    if (survey.funnel) {
        json["funnel"] = written(*survey.funnel);
    }
    if (survey.fitnessDistance.twins > 0 || survey.fitnessDistance.unknownTies) {
        json["twins"] = survey.fitnessDistance.twins;
        json["unknown_ties"] = survey.fitnessDistance.unknownTies;
    }
    return json;
}

/// What the window would otherwise put into words, however impossible.
bool isPossible(const Survey& survey, const Instance& instance) {
    const auto isCost = [&](auto cost) {
        return std::abs(static_cast<double>(cost)) <= 1.001 * instance.costBound() + 1;
    };
    const int size = instance.size();
    const Funnel funnel = survey.funnel.value_or(Funnel());
    const auto isDescent = [&](const Funnel::Descent& each) {
        return isCost(each.cost) && isCost(each.startCost) &&
               std::max({each.distance, each.swaps, each.startDistance, each.startSwaps}) <= size;
    };
    const auto isRing = [&](const Funnel::Ring& ring) {
        return !ring.descents.empty() && ring.returned <= std::ssize(ring.descents) &&
               std::ranges::all_of(ring.descents, isDescent);
    };
    return isCost(survey.fitnessDistance.referenceCost) && isCost(survey.optimumCosts.mean) &&
           isCost(funnel.referenceCost) && funnel.radius.value_or(0) <= size &&
           std::ranges::all_of(funnel.rings, isRing) &&
           std::ranges::all_of(survey.fitnessDistance.optima.fits, [](const LineFit& fit) {
               return std::abs(fit.correlation.value.value_or(0)) <= 1;
           });
}

SurveyRecord surveyOf(const Json& json, const Instance& instance) {
    SurveyRecord record;
    Survey survey;
    read(json.at("method"), record.method);
    read(json.at("reference"), record.referenceName);
    read(json.at("figures"), survey);
    survey.best = solutionOf(json.at("best"), instance);
    read(json.value("funnel", Json()), survey.funnel);
    require(isPossible(survey, instance), "a sample has figures that this instance cannot have");
    survey.fitnessDistance.twins =
        static_cast<int>(integerOf(json.value("twins", Json(0)), 0, std::int64_t{2} * instance.size()));
    survey.fitnessDistance.unknownTies = json.value("unknown_ties", false);
    for (const Json& entry : json.at("visits")) {
        survey.visitsByRank[static_cast<int>(integerOf(entry.at(0), 0, INT32_MAX))] =
            integerOf(entry.at(1), 0, largestNumber);
    }
    for (const Cloud* cloud : {&survey.fitnessDistance.optima, &survey.fitnessDistance.starts}) {
        const std::size_t count = cloud->costs.size();
        require(count > 0 && cloud->distances[0].size() == count && cloud->distances[1].size() == count,
                "the sample's parts disagree");
    }
    require(survey.starts == std::ssize(survey.fitnessDistance.optima.costs) && !survey.basins[0].empty() &&
                !survey.basins[1].empty() && record.method.blsIterations >= 0,
            "the sample's parts disagree");
    record.survey = std::make_shared<const Survey>(std::move(survey));
    return record;
}

Json assessmentToJson(const Assessment& assessment) {
    Json json = written(assessment);
    if (assessment.reference) {
        json["reference"] = toJson(assessment.reference->permutation);
    }
    if (assessment.survey) {
        json["survey"] = surveyToJson({{}, {}, assessment.survey});
    }
    if (assessment.race.best) {
        json["race"] = raceToJson({assessment.entrants, assessment.race});
        for (const Standing& standing : assessment.race.standings) {
            Json& moves = json["moves_to_best"].emplace_back(Json::array());
            for (const RunState& run : standing.runs) {
                moves.push_back(run.movesToBest);
            }
        }
    }
    return json;
}

Assessment assessmentOf(const Json& json, const Instance& instance) {
    Assessment assessment;
    read(json, assessment);
    require(assessment.budget.moves > 0 && assessment.budget.seconds > 0, "an assessment has no budget");
    assessment.reference = solutionUnder(json, "reference", instance);
    if (json.contains("survey")) {
        assessment.survey = surveyOf(json.at("survey"), instance).survey;
    }
    if (json.contains("race")) {
        RaceRecord race = raceOf(json.at("race"), instance);
        for (std::size_t k = 0; k < race.state.standings.size(); ++k) {
            std::vector<RunState>& runs = race.state.standings[k].runs;
            const Json& moves = json.at("moves_to_best");
            require(
                moves.size() > k && moves.at(k).size() == runs.size() && std::ssize(runs) <= assessment.runs,
                "an assessment's parts disagree");
            for (std::size_t run = 0; run < runs.size(); ++run) {
                runs[run].movesToBest = integerOf(moves.at(k).at(run), 0, runs[run].moves);
            }
        }
        assessment.entrants = std::move(race.entrants);
        assessment.race = std::move(race.state);
    }
    return assessment;
}

Json sweepToJson(const SweepRecord& sweep) {
    Json axes = Json::array();
    for (const SweepAxis& axis : sweep.plan.axes) {
        axes.push_back({{"parameter", axis.parameter}, {"values", formatAxis(axis)}});
    }
    return {{"base", toJson(sweep.plan.base)},      {"axes", axes},
            {"instances", sweep.plan.instances},    {"measures", sweep.plan.measures},
            {"effort", written(sweep.plan.effort)}, {"settings", written(sweep.result.settings)}};
}

SweepRecord sweepOf(const Json& json) {
    SweepRecord sweep;
    SweepPlan& plan = sweep.plan;
    plan.base = recipeOf(json.at("base"));
    std::size_t count = 1;
    for (const Json& axis : json.at("axes")) {
        plan.axes.push_back(parseAxis(plan.base.family, axis.at("parameter").get<std::string>(),
                                      axis.at("values").get<std::string>()));
        count *= plan.axes.back().values.size();
    }
    plan.instances = static_cast<int>(integerOf(json.at("instances"), 1, INT32_MAX));
    read(json.at("measures"), plan.measures);
    read(json.at("effort"), plan.effort);
    require(json.at("settings").size() == count, "the sweep's parts disagree");
    sweep.result.settings = settingsOf(plan);
    read(json.at("settings"), sweep.result.settings);
    for (const SweepSetting& setting : sweep.result.settings) {
        for (const SweepSetting::Row& row : setting.rows) {
            require(row.values.size() == plan.measures.size(), "the sweep's parts disagree");
        }
    }
    return sweep;
}

Json frontToJson(const Front& front) {
    Json points = Json::array();
    for (const FrontPoint& point : front) {
        points.push_back(toJson(point.permutation));
    }
    return points;
}

Front frontOf(const Json& json, const Instance& instance) {
    Front front;
    for (const Json& point : json) {
        front.push_back(frontPointOf(instance, permutationOf(point, instance.size())));
    }
    return front;
}

void readObjectives(const Json& json, Project& project) {
    const Instance& instance = *project.instance;
    if (json.contains("front")) {
        FrontRecord record{{}, frontOf(json.at("front").at("reference"), instance)};
        read(json.at("front").at("search"), record.found);
        record.found.front = frontOf(json.at("front").at("found"), instance);
        require(instance.objectives() > 1 && record.found.times.size() == record.found.volumes.size(),
                "the front's parts disagree");
        project.front = sharedRecord(std::move(record), json.at("front"));
    }
    for (const Json& results : json.value("later_objectives", Json::array())) {
        const int index = static_cast<int>(project.later.size()) + 1;
        project.later.resize(index);
        project.later.back().instance = std::make_shared<const Instance>(objectiveOf(instance, index));
        readResults(results, project.later.back());
    }
}

}  // namespace

void writeResults(const Project& project, Json& json) {
    if (project.given) {
        json["given"] = toJson(project.given->permutation);
    }
    if (project.found) {
        json["found"] = toJson(project.found->permutation);
    }
    if (const FrontRecord* record = project.front.get()) {
        json["front"] = withProvenance({{"search", written(record->found)},
                                        {"found", frontToJson(record->found.front)},
                                        {"reference", frontToJson(record->reference)}},
                                       *record);
    }
    for (const Project& objective : project.later) {
        writeResults(objective, json["later_objectives"].emplace_back(Json::object()));
    }
    if (project.race && project.race->state.best) {
        json["race"] = withProvenance(raceToJson(*project.race), *project.race);
    }
    if (const SurveyRecord* record = project.survey.get()) {
        json["survey"] = withProvenance(surveyToJson(*record), *record);
    }
    if (project.sweep) {
        json["sweep"] = withProvenance(sweepToJson(*project.sweep), *project.sweep);
    }
    if (project.assessment) {
        json["assessment"] = assessmentToJson(*project.assessment);
    }
    if (project.opened) {
        json["opened"] = toJson(project.opened->permutation);
    }
    if (const EvolutionRecord* record = project.evolution.get()) {
        json["evolution"] = written(*record);
        if (record->winner) {
            json["evolution"]["winner"] = toJson(*record->winner);
        }
    }
}

void readResults(const Json& json, Project& project) {
    if (auto given = solutionUnder(json, "given", *project.instance)) {
        project.given = std::move(given);
    }
    if (auto found = solutionUnder(json, "found", *project.instance)) {
        project.found = std::move(found);
    }
    readObjectives(json, project);
    if (json.contains("race")) {
        project.race = sharedRecord(raceOf(json.at("race"), *project.instance), json.at("race"));
    }
    if (json.contains("survey")) {
        project.survey = sharedRecord(surveyOf(json.at("survey"), *project.instance), json.at("survey"));
    }
    if (json.contains("sweep")) {
        project.sweep = sharedRecord(sweepOf(json.at("sweep")), json.at("sweep"));
    }
    if (json.contains("assessment")) {
        project.assessment =
            std::make_shared<const Assessment>(assessmentOf(json.at("assessment"), *project.instance));
    }
    project.opened = solutionUnder(json, "opened", *project.instance);
    if (json.contains("evolution")) {
        EvolutionRecord record;
        read(json.at("evolution"), record);
        if (json.at("evolution").contains("winner")) {
            record.winner = recipeOf(json.at("evolution").at("winner"));
        }
        project.evolution = std::make_shared<const EvolutionRecord>(std::move(record));
    }
}

}  // namespace qap::stored
