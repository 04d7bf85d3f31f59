#pragma once

#include <QAction>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QTemporaryDir>

#include "core/project/project_files.hpp"
#include "core/project/project_format.hpp"
#include "tests/ui/driving.hpp"
#include "ui/document/paths.hpp"
#include "ui/document/storage.hpp"
#include "ui/views/common/result_note.hpp"
#include "ui/widgets/theme.hpp"
#include "ui/window/file_menu.hpp"
#include "ui/window/main_window.hpp"
#include "ui/window/view_settings.hpp"

namespace qap::ui {

/// The real window in a folder of its own, with what a user does to files and questions.
class WindowFixture : public QObject {
protected:
    void startWindow() {
        qputenv("XDG_DATA_HOME", data_.path().toLocal8Bit());
        window_.reset();
        window_ = std::make_unique<MainWindow>();
        window_->showView("solve");
        window_->show();
        set({{"solvers/auto", "false"},
             {"solvers/mmas", "false"},
             {"solve-seconds", "0.1"},
             {"solve-repeats", "1"},
             {"sample-starts", "20"},
             {"sweep-first-values", "12, 16"},
             {"sweep-instances", "2"},
             {"sweep-starts", "10"},
             {"sweep-moves", "100"},
             {"pareto-seconds", "0.1"}});
        Recipe tiny = presetRecipe("composite");  // Its check ends at once.
        tiny.values["size"] = std::int64_t{8};
        tiny.values["component-size"] = std::int64_t{4};
        tiny.values["overlap"] = std::int64_t{2};
        document().storage()->create(tiny, "new");
        settle();
    }
    void emptyTheFolder() { folder_ = std::make_unique<QTemporaryDir>(); }

    Document& document() const { return *window_->document(); }
    QString path(const QString& name) const { return folder_->filePath(name); }
    void set(const Settings& settings) const {
        window_->settings()->apply(settings);
        QTest::qWait(1);
    }
    void trigger(const char* action) const { child<QAction>(*window_, action).trigger(); }
    void press(const char* button) const { child<QPushButton>(*window_, button).click(); }
    void run(const char* button) const {
        press(button);
        settle();
    }
    void settle() const {
        for (int round = 0; round < 2; ++round) {  // The end of one job may wake a timer that starts another.
            QTest::qWait(2);
            if (!settles(document())) {
                qFatal("the window's work does not end");
            }
        }
    }

    template <class Dialog>
    Dialog* openDialog() const {
        QList<Dialog*> all = window_->findChildren<Dialog*>();
        all.removeIf([](const Dialog* dialog) { return !dialog->isVisible(); });
        return all.isEmpty() ? nullptr : all.last();
    }
    /// Presses a button of the message on show, and returns its text; empty if there is none.
    QString answer(QMessageBox::StandardButton button) const {
        const auto* box = openDialog<QMessageBox>();
        if (box == nullptr || box->button(button) == nullptr) {
            return {};
        }
        QString text = box->text();
        box->button(button)->click();
        return text;
    }
    bool nameTheFile(const QString& file) const {
        auto* dialog = openDialog<QFileDialog>();
        if (dialog != nullptr) {
            dialog->setOption(QFileDialog::DontConfirmOverwrite);
            auto& line = child<QLineEdit>(*dialog, "fileNameEdit");
            line.setText(file);
            QTest::keyClick(&line, Qt::Key_Return);
        }
        return dialog != nullptr;
    }
    /// Gives up unsaved work, if asked.
    void open(const QString& name) const {
        window_->files()->openFiles({path(name)});
        answer(QMessageBox::Discard);
        settle();
    }
    void saveAs(const QString& name) const {
        trigger("save-as");
        nameTheFile(path(name));
        settle();
    }
    void design(std::uint64_t seed, const ParameterValues& values = {{"size", std::int64_t{12}}}) const {
        generateInto(document(), seed, values);
        settle();
    }

    void write(const QString& name, const std::string& text) const {
        QFile file(path(name));
        file.open(QIODevice::WriteOnly);
        file.write(QByteArray::fromStdString(text));
    }
    Project stored(const QString& name) const {
        OpenedInstance opened = openInstance(nativePath(path(name)));
        return asProject(opened, nativePath(path(name)));
    }
    const ResultNote& note(const char* view) const {
        QTest::qWait(2);
        return child<ResultNote>(*window_, (view + QByteArray("-note")).constData());
    }
    bool marked(const char* view) const { return note(view).fullText().startsWith("⚠"); }
    Solution best() const { return document().bestSolution().value_or(Solution{}); }

    QTemporaryDir data_;
    std::unique_ptr<QTemporaryDir> folder_ = std::make_unique<QTemporaryDir>();
    std::unique_ptr<MainWindow> window_;
};

}  // namespace qap::ui
