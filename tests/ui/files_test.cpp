#include <QCheckBox>
#include <QClipboard>
#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QSpinBox>
#include <QTemporaryDir>

#include "core/io/instance_reading.hpp"
#include "tests/ui/driving.hpp"
#include "ui/plots/heatmap.hpp"
#include "ui/plots/xy_plot.hpp"
#include "ui/views/files/import_dialog.hpp"
#include "ui/views/files/library_dialog.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/recovery.hpp"

using namespace qap;
using namespace qap::ui;

class FilesTest : public QObject {
    Q_OBJECT

    std::unique_ptr<MainWindow> window_;
    QTemporaryDir folder_;

    Document& document() const { return *window_->document(); }
    bool settle() const {
        QTest::qWait(10);
        return settles(document());
    }
    void trigger(const char* action) const { child<QAction>(*window_, action).trigger(); }
    bool answer(QMessageBox::StandardButton button) const {
        for (QMessageBox* box : window_->findChildren<QMessageBox*>()) {
            if (box->isVisible()) {
                QTest::mouseClick(box->button(button), Qt::LeftButton);
                return true;
            }
        }
        return false;
    }
    void nameTheFile(const QString& name) const {
        auto& line = child<QLineEdit>(*window_->findChildren<QFileDialog*>().last(), "fileNameEdit");
        line.setText(folder_.filePath(name));
        QTest::keyClick(&line, Qt::Key_Return);
    }
    QString write(const QString& name, const QByteArray& content) const {
        QFile file(folder_.filePath(name));
        file.open(QIODevice::WriteOnly);
        file.write(content);
        return file.fileName();
    }
    void typeCell(int row, int column, const QString& text) const {
        auto& table = child<QTableView>(*window_, "edit-cells");
        table.setCurrentIndex(table.model()->index(row, column));
        QTest::keyClick(&table, Qt::Key_F2);
        auto* line = table.viewport()->findChildren<QLineEdit*>().last();
        line->setText(text);
        QTest::keyClick(line, Qt::Key_Return);
    }

private slots:
    void init() {
        applyTheme(false);
        window_ = std::make_unique<MainWindow>();
        window_->start(write("base.dat", "3\n0 5 2\n5 0 1\n2 1 0\n0 4 9\n4 0 3\n9 3 0\n2 3 1\n64\n"));
        window_->show();
        QVERIFY(settle());
    }
    void cleanup() { window_.reset(); }

    void thePreviewAsksAndReplacesNothingUntilAccepted() {
        const InstancePtr before = document().instance();
        QGuiApplication::clipboard()->setText("\t<b>Saw\tMill\n<b>Saw\t0\t1.500\nMill\t1.500\t0\n");
        trigger("paste");
        QVERIFY(settle());
        auto* dialog = window_->findChild<ImportDialog*>();
        QVERIFY(shown(*dialog, "import-error").contains("1.500"));
        QTest::keyClick(&child<QComboBox>(*dialog, "decimal"), Qt::Key_Down);
        QVERIFY(settle());
        QCOMPARE(child<QTableView>(*dialog, "import-a").model()->index(0, 1).data().toString(), "1.5");
        QVERIFY(!child<QPushButton>(*dialog, "import").isEnabled());
        dialog->setFile(1, write("site.csv", "0,4,9\n4,0,3\n9,3,0\n"));
        QVERIFY(settle());
        QVERIFY(shown(*dialog, "import-remarks").contains("padded"));
        QCOMPARE(document().instance(), before);
        click(*dialog, "import");
        QVERIFY(settle());
        QCOMPARE(child<Heatmap>(*window_, "heatmap-a").content().labels,
                 QStringList({"<b>Saw", "Mill", "unused"}));
        QCOMPARE(shown(*window_, "reference-cost"), "9");
        trigger("list-solution");
        const QAbstractItemModel& list = *child<QTableView>(*window_, "solution").model();
        QCOMPARE(list.index(2, 0).data().toString() + list.index(2, 1).data().toString(), "(unused)1");
    }

    void anEditWithdrawsTheProofAndUndoBringsItBack() {
        QCOMPARE(document().verdict().status(), Status::Proved);
        trigger("edit");
        typeCell(0, 1, "many");
        QVERIFY(settle());
        QVERIFY(!shown(*window_, "edit-error").isEmpty() && !document().modified());
        typeCell(0, 1, "0.5");
        QTRY_COMPARE(document().instance()->a()(1, 0), 5);
        QTRY_COMPARE(document().instance()->costDecimals(), 1);
        QVERIFY(settle());
        QCOMPARE(document().verdict().status(), Status::Beaten);
        document().undoStack()->undo();
        QVERIFY(settle());
        QCOMPARE(document().verdict().status(), Status::Proved);
    }

    void aProjectBringsBackInstanceResultsAndSettings() {
        QVERIFY(generateInto(document(), 1, {{"size", std::int64_t{12}}}));
        child<QDoubleSpinBox>(*window_, "solve-seconds").setValue(0.1);
        child<QSpinBox>(*window_, "solve-repeats").setValue(1);
        child<QDoubleSpinBox>(child<QWidget>(*window_, "tabu-parameters"), "tenure").setValue(3);
        child<QSpinBox>(*window_, "sample-starts").setValue(20);
        child<QLineEdit>(*window_, "sweep-first-values").setText("12, 16");
        child<QSpinBox>(*window_, "sweep-instances").setValue(2);
        for (const char* view : {"solve", "sample", "sweep"}) {
            child<QPushButton>(*window_, view).click();
            QVERIFY(settle());
        }
        window_->showView("solve");
        const auto plotted = [this] {
            return child<XyPlot>(*window_, "solve-curve").csv().substr(0, 900) +
                   child<XyPlot>(*window_, "sweep-fdc").csv() +
                   child<XyPlot>(child<QWidget>(*window_, "open-study"), "fitness-distance").csv();
        };
        const std::string before = plotted();
        const InstancePtr instance = document().instance();
        QVERIFY(!window_->close() && answer(QMessageBox::Cancel) && window_->isVisible());
        QVERIFY(!window_->close() && answer(QMessageBox::Save));
        nameTheFile("wörk 1.qapproj");
        QTRY_VERIFY(!window_->isVisible());

        init();
        QVERIFY(child<QMenu>(*window_, "recent").actions().at(1)->text().endsWith("wörk 1.qapproj"));
        child<QMenu>(*window_, "recent").actions().at(1)->trigger();
        QVERIFY(settle() && settle());
        QCOMPARE(document().instance()->recipe(), instance->recipe());
        QVERIFY(child<XyPlot>(*window_, "solve-curve").isVisible() && !document().modified());
        QCOMPARE(plotted(), before);
        QCOMPARE(child<QDoubleSpinBox>(child<QWidget>(*window_, "tabu-parameters"), "tenure").value(), 3);
        QCOMPARE(child<QLineEdit>(*window_, "sweep-first-values").text(), "12, 16");
        QVERIFY(generateInto(document(), 2, {{"size", std::int64_t{12}}}));
        document().undoStack()->undo();
        QVERIFY(settle());
        QCOMPARE(plotted(), before);
    }

    void unsavedWorkIsOfferedAfterACrash() {
        const QString folder = folder_.filePath("recovery");
        Recovery* recovery = window_->files()->guardAgainstCrashes(folder);
        document().editCell({0, 0, 1, {77, 0}});
        QVERIFY(settle());
        recovery->keep();
        const auto copies = [&] { return QDir(folder).entryList({"*.qapproj"}); };
        QTRY_COMPARE(copies().size(), 1);
        QVERIFY(recovery->orphans().isEmpty());
        QFile::copy(QDir(folder).filePath(copies().first()),
                    QDir(folder).filePath("left.qapproj"));  // As a crash leaves it.
        init();
        QCOMPARE(copies(), QStringList("left.qapproj"));
        window_->files()->guardAgainstCrashes(folder);
        QVERIFY(answer(QMessageBox::Open) && settle());
        QCOMPARE(document().instance()->a()(0, 1), 77);
        QVERIFY(document().modified());
        trigger("new");
        QVERIFY(answer(QMessageBox::Discard) && settle());
        QCOMPARE(document().instance()->size(), 80);
    }

    void theLibraryListsSearchesAndOpens() {
        QDir(folder_.path()).mkdir("set");
        write("set/two.dat", "2\n0 1\n1 0\n0 3\n3 0\n");
        write("set/bad.dat", "2\n0 1\n");
        write("set/one.dat", "1\n2\n3\n");
        trigger("browse");
        auto* dialog = window_->findChild<LibraryDialog*>();
        dialog->browse(folder_.filePath("set"));
        QVERIFY(settle());
        auto& table = child<QTableView>(*dialog, "library");
        QVERIFY(table.model()->index(0, 6).data().toString().contains("needs 8 numbers"));
        table.sortByColumn(1, Qt::DescendingOrder);
        QCOMPARE(table.model()->index(0, 0).data().toString(), "two.dat");
        QTest::keyClicks(&child<QLineEdit>(*dialog, "library-search"), "ONE");
        QCOMPARE(table.model()->rowCount(), 1);
        table.selectRow(0);
        click(*dialog, "library-open");
        QVERIFY(settle());
        QCOMPARE(document().instance()->name(), "one");
    }
};

QTEST_MAIN(FilesTest)
#include "files_test.moc"
