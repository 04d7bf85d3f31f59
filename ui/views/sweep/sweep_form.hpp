#pragma once

#include <QWidget>
#include <array>
#include <map>

#include "core/experiment/sweep.hpp"

class QComboBox;
class QDoubleSpinBox;
class QFormLayout;
class QLabel;
class QLineEdit;
class QListWidget;
class QSpinBox;

namespace qap::ui {

/// The controls of a sweep: over the open recipe, or one from a paper.
class SweepForm : public QWidget {
    Q_OBJECT
public:
    explicit SweepForm(QWidget* parent = nullptr);

    /// The recipe that a sweep of one's own starts from, if the open instance has one.
    void setOpenRecipe(const std::optional<Recipe>& recipe);
    /// Throws InputError for values that cannot be read, and if there is no recipe to start from.
    SweepPlan plan() const;

signals:
    /// A ready sweep has filled in the controls.
    void loaded(const qap::SweepPlan& plan);

private:
    struct Axis {
        QComboBox* parameter = nullptr;
        QLineEdit* values = nullptr;
    };

    void addRow(const char* name, const QString& label, QWidget* control, const QString& help);
    void addAxis(int index);
    void addMeasures();
    Recipe base() const;
    void offerParameters();
    void suggestValues(const Axis& axis);
    void load();
    void showEffort();

    QFormLayout* form_;
    QComboBox* source_;
    std::array<Axis, 2> axes_;
    QSpinBox* instances_;
    QListWidget* measures_;
    QSpinBox* starts_;
    QComboBox* solver_;
    QSpinBox* moves_;
    QDoubleSpinBox* seconds_;
    Recipe open_;  ///< The last one that there was.
    bool hasOpen_ = true;
    std::string family_;  ///< Whose parameters are on offer.
    std::map<std::string, QStringList>
        earlier_;  ///< The parameter and the values of each axis, when a family was left.
};

}  // namespace qap::ui
