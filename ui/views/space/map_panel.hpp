#pragma once

#include <QWidget>

#include "core/space/evolve.hpp"
#include "ui/jobs/job.hpp"
#include "ui/views/common/space_map.hpp"

class QCheckBox;
class QComboBox;
class QLabel;

namespace qap::ui {

class Document;

/// The large map, with its look, its files, and a preview of the instance under the pointer.
class MapPanel : public QWidget {
    Q_OBJECT
public:
    explicit MapPanel(Document* document, QWidget* parent = nullptr);

    /// Places the instances of these files and folders.
    void cover(const QStringList& paths);
    /// From an experiment's folder or a metadata.csv.
    void fit(const QString& path);
    void openMap(const QString& path);
    void saveMap(const QString& path);
    void showSearch(std::optional<space::Point> spot, const std::vector<space::Point>& population);

signals:
    void spotChosen(qap::space::Point spot);
    void exampleChosen(const qap::space::Example& example);
    void failed(const QString& message);

private:
    QWidget* buildMenu();
    void offerChoices();
    void showLook();
    void showCoverage();
    void preview(QPointF pixel);
    void askAndFit(const QString& path);
    void takeMap(const std::function<space::ModelPtr(const space::Work&, std::vector<std::string>&)>& make);

    Document* document_;
    SpaceMap* map_;
    QComboBox* colouring_;
    QComboBox* regions_;
    QCheckBox* boundary_;
    QCheckBox* directions_;
    QLabel* note_;
    QFrame* preview_;
    QLabel* previewName_;
    QLabel* previewImage_;
    SpaceMap::Look look_;
    space::Options fitting_;
    Job job_;
    JobBoard unlisted_;  ///< A thumbnail is too brief for the status bar.
    Job previewing_;
};

}  // namespace qap::ui
