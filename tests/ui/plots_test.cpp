#include <QAbstractItemModelTester>
#include <QTemporaryDir>

#include "core/util/text_file.hpp"
#include "tests/ui/driving.hpp"
#include "ui/document/paths.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/widgets/lazy_table.hpp"
#include "ui/widgets/theme.hpp"

using namespace qap;
using namespace qap::ui;

/// Writes at once, and counts what fails.
class DirectSink : public QWidget, public FileSink {
public:
    void write(const QString& path, const FileWriter& writer) override {
        try {
            qap::writeTextFile(nativePath(path), writer());
        } catch (const std::runtime_error&) {
            ++failures;
        }
    }
    int failures = 0;
};

class PlotsTest : public QObject {
    Q_OBJECT
private slots:
    void init() { applyTheme(false); }

    void aLogarithmicAxisPutsZeroOnAFloorBelowAllElse() {
        XyPlot plot("Title", "x", "y");
        plot.setLogY(true);
        plot.setSeries({{{}, Series::Style::Line, Qt::red, {1, 2, 3}, {10, 0.02, 0}}});
        plot.resize(300, 200);
        plot.show();
        QVERIFY(QTest::qWaitForWindowExposed(&plot));
        QVERIFY(plot.pixelOf(3, 0).y() > plot.pixelOf(2, 0.02).y());
        QVERIFY(plot.surface()->rect().contains(plot.pixelOf(3, 0).toPoint()));
    }

    void aLazyTableKeepsTheRulesOfAModel() {
        LazyTable table({"a", "b"});
        const QAbstractItemModelTester tester(table.model());
        for (const int rows : {3, 3, 0, 7}) {
            table.setRows(rows, [](int row, int column) { return QString::number(10 * row + column); });
        }
        QCOMPARE(table.model()->index(6, 1).data().toString(), "61");
    }

    void aPlotExportsItsPictureAndItsNumbers() {
        DirectSink window;
        XyPlot plot("Title", "Time, s", "Cost", &window);
        plot.resize(300, 200);
        plot.setSeries({{"Best", Series::Style::Steps, Qt::red, {0.5, 2}, {2162198, -7}}},
                       {{"Planted", 3, Qt::blue}});
        window.show();
        const QTemporaryDir folder;
        for (const char* name : {"a.png", "a.pdf", "a.csv"}) {
            plot.exportTo(folder.filePath(name));
            plot.exportTo(folder.filePath("missing/") + name);
        }
        plot.exportTo(folder.filePath("a.txt"));
        QCOMPARE(window.failures, 4);
        const QImage image = QImage(folder.filePath("a.png")).convertToFormat(QImage::Format_RGB32);
        const auto* pixels = reinterpret_cast<const QRgb*>(image.constBits());
        QVERIFY(std::count(pixels, pixels + image.width() * image.height(), qRgb(255, 0, 0)) > 100);
        QVERIFY(contents(folder.filePath("a.pdf")).startsWith("%PDF"));
        QCOMPARE(contents(folder.filePath("a.csv")),
                 "series,\"Time, s\",Cost\nBest,0.5,2162198\nBest,2,-7\nPlanted,,3\n");
    }
};

QTEST_MAIN(PlotsTest)
#include "plots_test.moc"
