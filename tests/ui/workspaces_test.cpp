#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QPushButton>
#include <QSignalSpy>
#include <QSpinBox>
#include <QTemporaryDir>
#include <QTest>
#include <algorithm>
#include <numeric>

#include "tests/ui/driving.hpp"
#include "ui/plots/theme.hpp"
#include "ui/views/landscape/fitness_distance_plot.hpp"
#include "ui/views/landscape/landscape_view.hpp"
#include "ui/widgets/format.hpp"

using namespace qap;
using namespace qap::ui;

class WorkspacesTest : public QObject {
    Q_OBJECT
private slots:
    void init() { applyTheme(false); }

    void theCorrelationIsThatOfTheExportedPoints() {
        Document document;
        LandscapeView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        constexpr int starts = 60;
        child<QSpinBox>(view, "sample-starts").setValue(starts);
        click(view, "sample");
        QVERIFY(settles(document));

        const QStringList rows = QString::fromStdString(child<XyPlot>(view, "fitness-distance").csv())
                                     .split('\n', Qt::SkipEmptyParts)
                                     .mid(1);
        QCOMPARE(rows.size(), starts);
        const auto centred = [&](int column) {
            std::vector<double> values;
            for (const QString& row : rows) {
                values.push_back(row.section(',', column, column).toDouble());
            }
            const double mean = std::accumulate(values.begin(), values.end(), 0.0) / starts;
            for (double& value : values) {
                value -= mean;
            }
            return values;
        };
        const auto dot = [&](int first, int second) {
            const std::vector<double> x = centred(first);
            return std::inner_product(x.begin(), x.end(), centred(second).begin(), 0.0);
        };
        QCOMPARE(shown(view, "correlation"), formatReal(dot(0, 1) / std::sqrt(dot(0, 0) * dot(1, 1)), 3));
        QVERIFY(shown(view, "distinct-optima").toInt() >= QSet<QString>(rows.begin(), rows.end()).size());
        QCOMPARE(shown(view, "sample-best"), formatInteger(document.bestFound().value().cost));
        QVERIFY(shown(view, "sample-basis").contains("planted"));
    }

    void aSampleFillsLiveAndSurvivesCancel() {
        Document document;
        LandscapeView view(&document);
        view.show();
        QVERIFY(generateInto(document));
        child<QSpinBox>(view, "sample-starts").setValue(1000000);
        QTest::keyClick(&child<QComboBox>(view, "sample-reference"), Qt::Key_Down);
        click(view, "sample");
        const auto& plot = child<XyPlot>(view, "fitness-distance");
        QTRY_VERIFY(!plot.series().isEmpty());
        click(view, "sample-cancel");
        QVERIFY(settles(document));
        QCOMPARE(plot.levels().first().y, document.bestFound().value().cost);
        QVERIFY(shown(view, "sample-basis").contains("best of the sample"));
    }

    void thinningKeepsOnePointForEachSpot() {
        LandscapeSample sample;
        for (int k = 0; k < 6000; ++k) {
            sample.points.push_back({-1000000 * (k % 3), k % 2});
        }
        QCOMPARE(DrawableSample(sample).drawn.size(), 6U);
    }

    void aPlotExportsItsPictureAndItsNumbers() {
        XyPlot plot("Title", "Time, s", "Cost");
        plot.resize(300, 200);
        plot.setSeries({{"Best", Series::Style::Steps, Qt::red, {0.5, 2}, {2162198, -7}}},
                       {{"Planted", 3, Qt::blue}});
        plot.show();
        const QTemporaryDir folder;
        for (const char* name : {"a.png", "a.pdf", "a.csv"}) {
            QVERIFY(plot.exportTo(folder.filePath(name)));
            QVERIFY(!plot.exportTo(folder.filePath("missing/") + name));
        }
        QVERIFY(!plot.exportTo(folder.filePath("a.txt")));
        const QImage image = QImage(folder.filePath("a.png")).convertToFormat(QImage::Format_RGB32);
        const auto* pixels = reinterpret_cast<const QRgb*>(image.constBits());
        QVERIFY(std::count(pixels, pixels + image.width() * image.height(), qRgb(255, 0, 0)) > 100);
        QVERIFY(contents(folder.filePath("a.pdf")).startsWith("%PDF"));
        QCOMPARE(contents(folder.filePath("a.csv")),
                 "series,\"Time, s\",Cost\nBest,0.5,2162198\nBest,2,-7\nPlanted,,3\n");
    }
};

QTEST_MAIN(WorkspacesTest)
#include "workspaces_test.moc"
