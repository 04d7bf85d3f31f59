#include "core/space/prelim.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <boost/math/tools/minima.hpp>

#include "core/experiment/statistics.hpp"
#include "core/model/random.hpp"
#include "core/util/error.hpp"

namespace qap::space {
namespace {

constexpr double epsilon = std::numeric_limits<double>::epsilon();
constexpr std::size_t fewestInstances = 10;
constexpr std::size_t mostInstances = 20'000;

Column present(Column values) {
    std::erase_if(values, [](double value) { return std::isnan(value); });
    return values;
}

double boxCox(double logarithm, double lambda) {
    return lambda == 0 ? logarithm : std::expm1(lambda * logarithm) / lambda;
}

/// Of greatest likelihood, for values with these logarithms.
double bestLambda(const Column& logarithms) {
    double reach = 0;
    for (const double logarithm : logarithms) {
        reach = std::max(reach, std::abs(logarithm));
    }
    const double limit = std::min(40.0, 200 / (reach + epsilon));  // Within which nothing overflows.
    const double centre = meanOf(logarithms);
    Column transformed(logarithms.size());
    // Over their geometric mean, the likelihood depends on the variance alone.
    const auto spread = [&](double lambda) {
        std::transform(logarithms.begin(), logarithms.end(), transformed.begin(),
                       [&](double x) { return boxCox(x - centre, lambda); });
        return std::log(deviationOf(transformed) + std::numeric_limits<double>::min());
    };
    return boost::math::tools::brent_find_minima(spread, -limit / 2, limit / 2, 24).first;
}

/// The i-th of n sorted values stands at (i - 0.5) / n.
double quartile(const Column& values, double share) {
    const auto n = static_cast<double>(values.size());
    return quantile(values, std::clamp((share * n - 0.5) / std::max(1.0, n - 1), 0.0, 1.0));
}

template <class T>
void keepRows(std::vector<T>& values, const Flags& keep) {
    std::vector<T> kept;
    for (std::size_t i = 0; i < keep.size(); ++i) {
        if (keep[i]) {
            kept.push_back(std::move(values[i]));
        }
    }
    values = std::move(kept);
}

}  // namespace

Metadata cleaned(Metadata data, const Options& options, std::vector<std::string>& remarks) {
    Flags usable(data.instances.size());
    for (std::size_t i = 0; i < usable.size(); ++i) {
        const auto known = [i](const NamedColumn& column) { return !std::isnan(column.values[i]); };
        usable[i] = std::any_of(data.features.begin(), data.features.end(), known) &&
                    std::any_of(data.algorithms.begin(), data.algorithms.end(), known);
    }
    keepRows(data.instances, usable);
    const std::size_t count = data.instances.size();
    if (count < fewestInstances || count > mostInstances) {
        throw InputError("an instance space takes from " + std::to_string(fewestInstances) + " to " +
                         std::to_string(mostInstances) + " instances with features and results, not " +
                         std::to_string(count));
    }
    if (count < usable.size()) {
        remarks.push_back(std::to_string(usable.size() - count) +
                          " instances lack features or results, and are left out");
    }
    const auto sift = [&](std::vector<NamedColumn>& columns, const std::string& why, const auto& keeps) {
        Flags keep;
        for (std::size_t k = 0; k < columns.size(); ++k) {
            keep.push_back(keeps(k));
            if (!keep.back()) {
                remarks.push_back(columns[k].name + " is left out: " + why);
            }
        }
        keepRows(columns, keep);
    };
    for (std::vector<NamedColumn>* columns : {&data.features, &data.algorithms}) {
        for (NamedColumn& column : *columns) {
            keepRows(column.values, usable);
        }
    }
    sift(data.features, "a fifth of the instances or more lack it",
         [&](std::size_t k) { return 5 * present(data.features[k].values).size() > 4 * count; });
    const std::vector<Flags> good = labelsOf(data, options).good;
    if (std::ranges::all_of(good, [](const Flags& flags) { return std::ranges::count(flags, false) == 0; })) {
        remarks.push_back(
            "every algorithm is good on every instance at a threshold of " + formatValue(options.good) +
            ", so an accuracy of 1 says nothing; choose a threshold in the units of these results");
    }
    sift(data.algorithms, "it is never good",
         [&](std::size_t k) { return std::count(good[k].begin(), good[k].end(), true) > 0; });
    if (data.algorithms.empty()) {
        throw InputError("no algorithm is ever good at a threshold of " + formatValue(options.good));
    }
    return data;
}

Labels labelsOf(const Metadata& data, const Options& options) {
    const std::size_t count = data.instances.size();
    const std::size_t algorithms = data.algorithms.size();
    Labels labels{
        std::vector<Column>(algorithms, Column(count)), std::vector<Flags>(algorithms, Flags(count)), {}, {}};
    const double sign = options.maximise ? -1 : 1;
    const auto nonZero = [](double value) { return value == 0 ? epsilon : value; };
    Random random(options.seed);
    for (std::size_t i = 0; i < count; ++i) {
        double lowest = INFINITY;
        for (const NamedColumn& algorithm : data.algorithms) {
            lowest = std::fmin(lowest, sign * algorithm.values[i]);
        }
        std::vector<int> leaders;
        double good = 0;
        for (std::size_t k = 0; k < algorithms; ++k) {
            const double value = data.algorithms[k].values[i];
            const double best = nonZero(sign * lowest);
            labels.loss[k][i] =
                options.relative ? sign * (nonZero(value) - best) / std::abs(best) : sign * value;
            labels.good[k][i] = labels.loss[k][i] <= (options.relative ? 1 : sign) * options.good;
            good += labels.good[k][i] ? 1 : 0;
            if (sign * value == lowest) {
                leaders.push_back(static_cast<int>(k));
            }
        }
        labels.best.push_back(leaders.empty() ? 0 : leaders[random.below(static_cast<int>(leaders.size()))]);
        labels.easy.push_back(good > options.easy * static_cast<double>(algorithms));
    }
    return labels;
}

double Scaling::operator()(double value) const {
    if (std::isnan(value) || deviation == 0) {
        return 0;
    }
    const double above = std::max(low, std::min(value, high)) - least;
    return ((above < 0 ? above : boxCox(std::log1p(above), lambda)) - mean) / deviation;
}

Column Scaling::operator()(Column values) const {
    for (double& value : values) {
        value = (*this)(value);
    }
    return values;
}

Scaling fitScaling(const Column& feature) {
    const Column values = present(feature);
    const double median = quartile(values, 0.5);
    const double reach = 5 * (quartile(values, 0.75) - quartile(values, 0.25));
    Scaling scaling{median - reach,
                    median + reach,
                    std::max(median - reach, *std::min_element(values.begin(), values.end())),
                    0,
                    0,
                    1};
    scaling.lambda = bestLambda(scaling(values));
    const Column transformed = scaling(values);
    scaling.mean = meanOf(transformed);
    scaling.deviation = reach > 0 ? deviationOf(transformed) : 0;
    return scaling;
}

std::vector<Column> scaledLosses(const std::vector<Column>& loss) {
    double least = INFINITY;
    for (const Column& column : loss) {
        for (const double value : column) {
            least = std::fmin(least, value);
        }
    }
    std::vector<Column> scaled = loss;
    for (Column& column : scaled) {
        const auto change = [&](const auto& how) {
            std::transform(column.begin(), column.end(), column.begin(), how);
        };
        change([&](double value) { return std::log(value - least + epsilon); });
        const double centre = meanOf(present(column));
        const double lambda = bestLambda(present(column));
        change([&](double value) { return boxCox(value - centre, lambda); });
        const double mean = meanOf(present(column));
        const double deviation = deviationOf(present(column));
        change([&](double value) {
            return std::isnan(value) || deviation < 1e-12 ? 0 : (value - mean) / deviation;
        });
    }
    return scaled;
}

double correlation(const Column& x, const Column& y) {
    const double meanX = meanOf(x);
    const double meanY = meanOf(y);
    double product = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
        product += (x[i] - meanX) * (y[i] - meanY);
    }
    const double scale = deviationOf(x) * deviationOf(y) * static_cast<double>(x.size() - 1);
    return scale > 0 ? std::clamp(product / scale, -1.0, 1.0) : 0;
}

double significantCorrelation(const Column& x, const Column& y) {
    const double r = correlation(x, y);
    const auto freedom = static_cast<double>(x.size() - 2);
    const double t = std::abs(r) * std::sqrt(freedom / (1 - r * r + epsilon));
    return 2 * cdf(complement(boost::math::students_t(freedom), t)) > 0.05 ? 0 : r;
}

}  // namespace qap::space
