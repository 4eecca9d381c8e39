#include "plane_policy/resolve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <complex>
#include <numbers>

#include "burnett/error.hpp"
#include "policy/gas_doubts.hpp"

namespace burnett::plane_policy {
namespace {

using physics::GasState;
using std::numbers::pi;

constexpr int highest_default_degree = 12;
constexpr double usual_tolerance = 1e-5;

double tightest(const Accuracy& accuracy) {
  double least = HUGE_VAL;
  for (const auto& [column, asked] : accuracy) least = std::min(least, asked);
  return least;
}

bool is_fast_stream(const Survey& survey) {
  return survey.mach > 3 && !survey.closed;
}

int multiple_of_four(double count) {
  return 4 * static_cast<int>(std::ceil(count / 4 - 1e-9));
}

// Conduction, creep and expansion turn on higher moments than shear does.
int default_degree(const plane_io::Problem& problem, const Survey& survey) {
  bool evaporates = false, heated = false;
  for (const plane_io::Boundary& boundary : problem.boundaries) {
    const plane_io::Wall* wall = diffuse_wall(boundary);
    evaporates = evaporates || (wall != nullptr && wall->exchanges_gas());
    heated = heated || (wall != nullptr && wall->surface.adiabatic);
  }
  if (survey.heat_ratio > 20 || (evaporates && survey.has_vacuum)) return 10;
  for (const GasState& wall : survey.walls)
    heated = heated || wall.temperature != survey.walls.front().temperature;
  return heated || survey.has_vacuum || survey.heat_ratio > 1.5 ? 8 : 6;
}

// Midway between the extremes; but nearer the walls' rest where a stream meets them, since the gas
// is densest and coldest there.
physics::Vector3 default_centre(const Survey& survey) {
  const std::vector<GasState> all = survey.all_states();
  physics::Vector3 centre;
  for (int k = 0; k < 3; ++k) {
    const auto [low, high] =
        std::ranges::minmax(all, {}, [k](const GasState& state) { return state.velocity[k]; });
    const double share = k < 2 && !survey.walls.empty() ? 0.36 : 0.5;
    centre[k] = share * (low.velocity[k] + high.velocity[k]);
  }
  return centre;
}

// In a dense jet, the light species of a mixture carry the heavy ones to about their own speed.
double jet_speed(const Survey& survey) {
  if (!survey.has_vacuum || survey.components.size() == 1) return 0;
  return 1.8 * survey.thermal_speed(survey.reference) / (1 + 5 * survey.knudsen());
}

// The heaviest species is the most of its own thermal speeds from the centre.
double default_temperature(const Survey& survey, const physics::Vector3& centre) {
  const std::vector<GasState> all = survey.all_states();
  const auto [cold, hot] = std::ranges::minmax(all, {}, &GasState::temperature);
  double temperature = std::sqrt(cold.temperature * hot.temperature);
  const double lean = 0.3, fastest = 2.6, hottest = 1.7;
  for (const GasState& state : all) {
    const physics::Vector3& v = state.velocity;
    const double u = std::sqrt(survey.heaviest()) *
                     std::hypot(v[0] - centre[0], v[1] - centre[1], v[2] - centre[2]);
    const double speed = (lean * u + std::sqrt(std::pow(lean * u, 2) +
                                               4 * hottest * survey.gas.theta(state.temperature))) /
                         (2 * hottest);
    temperature =
        std::max(temperature, survey.gas.temperature(std::pow(std::max(speed, u / fastest), 2)));
  }
  const double jet = survey.gas.temperature(std::pow(jet_speed(survey) / fastest, 2));
  return std::max(temperature, survey.heaviest() * jet);
}

// The direction, within a quarter turn, along or across which most of some boundaries lie.
struct Alignment {
  double angle = 0;
  double share = 0;  // of their length; 0 if there are none
};

template <class Choose>
Alignment alignment_of(const plane_io::Problem& problem, const Survey& survey, Choose chosen) {
  std::vector<std::array<double, 2>> stretches;  // angle and length
  double total = 0;
  for (const Segment& segment : survey.segments) {
    if (!chosen(problem.boundaries[segment.boundary])) continue;
    const Point along = segment.to - segment.from;
    total += length(along);
    if (!segment.curved)
      stretches.push_back(
          {std::arg(std::pow(std::complex(along.x, along.y), 4)) / 4, length(along)});
  }
  std::ranges::sort(stretches);
  Alignment best;
  for (std::size_t first = 0, end = 0; first < stretches.size(); first = end) {
    double sum = 0, moment = 0;
    for (; end < stretches.size() && stretches[end][0] < stretches[first][0] + 1e-7; ++end) {
      sum += stretches[end][1];
      moment += stretches[end][1] * stretches[end][0];
    }
    if (sum > best.share * total) best = {moment / sum, sum / total};
  }
  return best;
}

// With their images in the mirrors along the axes, so that the nodes are symmetric too.
void add_images(const plane_io::Problem& problem, const Survey& survey, polar::NodeLayout& layout) {
  for (const double mirror : {layout.axis, layout.axis + pi / 2}) {
    const bool present = std::ranges::any_of(survey.segments, [&](const Segment& segment) {
      return is_specular(problem.boundaries[segment.boundary]) && !segment.curved &&
             std::abs(cross(unit(segment.to - segment.from),
                            {std::cos(mirror), std::sin(mirror)})) < 1e-7;
    });
    for (std::size_t i = 0, count = layout.beams.size(); present && i < count; ++i) {
      const polar::Beam beam = layout.beams[i];
      if (beam.speed * std::abs(std::sin(beam.angle - mirror)) > 1e-9)
        layout.beams.push_back({beam.speed, 2 * mirror - beam.angle, beam.width});
    }
  }
}

int speeds_for(const polar::NodeLayout& layout, double fineness) {
  return multiple_of_four(fineness * (layout.speeds_needed() + 2.5));
}

// f jumps where two boundaries meet that emit different gases, and at a sharp corner. A thin gas
// carries each jump far, and it shows as rays unless the angles are many. A stream's own are.
int angles_for(const polar::NodeLayout& layout, const Survey& survey) {
  const double thinness = std::clamp(std::log10(survey.knudsen() / 0.01) / 2, 0.0, 1.0);
  const double more = survey.has_vacuum        ? 3
                      : is_fast_stream(survey) ? 1
                      : survey.has_jumps       ? 1 + 2 * thinness
                                               : 1 + thinness / 2;
  return multiple_of_four(more * layout.angles_needed());
}

}  // namespace

double hopeful_tolerance(const Accuracy& accuracy) {
  return std::min(tightest(accuracy) / 3, 5e-3);
}

double sure_tolerance(const Accuracy& accuracy) {
  return std::min(tightest(accuracy) / 30, usual_tolerance);
}

bool may_show_rays(const Survey& survey) {
  return survey.has_vacuum || (survey.has_jumps && !is_fast_stream(survey));
}

policy::TableRequest table_request(const plane_io::Problem& problem) {
  const std::optional<int> M0 = problem.settings.collision.M0;
  return {M0.value_or(4), M0.value_or(highest_default_degree)};
}

polar::NodeLayout node_layout(const plane_io::Problem& problem, const Survey& survey,
                              const physics::Component& component) {
  const double unit_temperature = problem.settings.temperature.value();
  const double unit_speed = component.speed() * std::sqrt(survey.gas.theta(unit_temperature));
  const auto width_of = [&](const GasState& state) {
    return std::sqrt(state.temperature / unit_temperature);
  };
  const physics::Vector3 centre = problem.settings.centre.value();
  polar::NodeLayout layout{
      std::hypot(centre[0], centre[1]) / unit_speed, 1, {}, 0.4, 2 * pi / 32, 0, false};
  for (const GasState& state : survey.all_states())
    layout.width = std::max(layout.width, width_of(state));

  std::vector<GasState> given = survey.streams;
  given.insert(given.end(), survey.walls.begin(), survey.walls.end());
  std::ranges::sort(given, {}, &GasState::temperature);
  for (const GasState& state : given) {
    const Point u = (1 / unit_speed) * Point{state.velocity[0], state.velocity[1]};
    const polar::Beam beam{length(u), std::atan2(u.y, u.x), width_of(state)};
    const auto covers = [&](const polar::Beam& other) {
      return length(u - other.speed * Point{std::cos(other.angle), std::sin(other.angle)}) <
             0.3 * beam.width;
    };
    if (std::ranges::none_of(layout.beams, covers)) layout.beams.push_back(beam);
  }
  // A jet gains up to sqrt(5) thermal speeds as it cools.
  if (survey.has_vacuum) layout.drift += std::max(layout.width / 2, jet_speed(survey) / unit_speed);

  const Alignment mirrors = alignment_of(problem, survey, is_specular),
                  walls = alignment_of(problem, survey, [&](const plane_io::Boundary&boundary) {
                    return diffuse_wall(boundary) != nullptr ||
                           (survey.walls.empty() && !is_specular(boundary));
                  });
  const bool has_mirror = std::ranges::any_of(survey.segments, [&](const Segment& segment) {
    return is_specular(problem.boundaries[segment.boundary]);
  });
  layout.axis = mirrors.share > 0 ? mirrors.angle : walls.share > 0.2 ? walls.angle : 0;
  // A mirror at a slant interpolates, and only equal angles then keep a gas at rest.
  layout.by_quadrant = walls.share > 0.6 &&
                       std::abs(std::sin(2 * (walls.angle - layout.axis))) < 1e-6 &&
                       (!has_mirror || mirrors.share > 1 - 1e-9);
  add_images(problem, survey, layout);
  return layout;
}

Resolution with_enough_nodes(Resolution resolution) {
  resolution.speeds = std::max(resolution.speeds, resolution.M0);
  resolution.angles = std::max(resolution.angles, multiple_of_four(3 * resolution.M0));
  return resolution;
}

void resolve(plane_io::Problem& problem, const Survey& survey, const physics::GasTables& table,
             base::Diagnostics& warnings) {
  plane_io::Settings& settings = problem.settings;
  const auto offer = [](auto& setting, auto value) {
    if (!setting) setting = value;
  };
  const int wanted = default_degree(problem, survey);
  if (!settings.collision.M0 && table.degree() < wanted) {
    base::warn(warnings, "small_table", "collision.M0",
               fmt::format("the table stops at {}, but this flow wants {}; add --make-tables",
                           table.degree(), wanted));
  }
  offer(settings.collision.M0, std::min(wanted, table.degree()));
  offer(settings.collision.tail, collision::Tail::fitted);
  offer(settings.centre, default_centre(survey));
  if (!survey.moves_along_z) (*settings.centre)[2] = problem.initial.velocity[2];
  offer(settings.temperature, default_temperature(survey, *settings.centre));
  policy::check_tables_cover(survey.gas, table, *settings.temperature, "velocity.temperature");
  policy::warn_of_gas(survey.gas, table, survey.all_states(), warnings);

  Resolution usual = with_enough_nodes({*settings.collision.M0, 0, 0, 2, 0});
  for (const physics::Component& component : survey.components) {
    const polar::NodeLayout layout = node_layout(problem, survey, component);
    usual.speeds = std::max(usual.speeds, speeds_for(layout, 1));
    usual.angles = std::max(usual.angles, angles_for(layout, survey));
  }
  offer(settings.speeds, std::min(usual.speeds, plane_io::most_speeds));
  offer(settings.angles, std::min(usual.angles, plane_io::most_angles));
  settings.angles = multiple_of_four(*settings.angles);
  offer(settings.degree, usual.degree);
  offer(settings.refinement, usual.refinement);
  offer(settings.tolerance, settings.accuracy.empty()
                                ? usual_tolerance
                                : std::max(hopeful_tolerance(settings.accuracy), usual_tolerance));
  offer(settings.max_steps, 1000);
  offer(settings.checkpoint_seconds, 300);
}

Resolution resolution_of(const plane_io::Problem& problem) {
  const plane_io::Settings& settings = problem.settings;
  return {settings.collision.M0.value(), settings.speeds.value(), settings.angles.value(),
          settings.degree.value(), settings.refinement.value()};
}

void set_resolution(plane_io::Problem& problem, const Resolution& resolution) {
  plane_io::Settings& settings = problem.settings;
  settings.collision.M0 = resolution.M0;
  settings.speeds = resolution.speeds;
  settings.angles = resolution.angles;
  settings.degree = resolution.degree;
  settings.refinement = resolution.refinement;
}

std::vector<double> rarefactions(const Survey& survey) {
  const double easy = std::min(0.16, 0.02 * survey.mach);  // a Knudsen number
  std::vector<double> steps = {1};
  while (2 * steps.front() * survey.knudsen() < easy)
    steps.insert(steps.begin(), 2.5 * steps.front());
  return steps;
}

Resolution start_resolution(const plane_io::Problem& problem, const Survey& survey) {
  Resolution rough = with_enough_nodes({4, 0, 0, 1, 0});
  for (const physics::Component& component : survey.components) {
    const polar::NodeLayout layout = node_layout(problem, survey, component);
    rough.speeds = std::max(rough.speeds, speeds_for(layout, 0.7));
    rough.angles = std::max(rough.angles, multiple_of_four(0.6 * layout.angles_needed()));
  }
  return rough;
}

}  // namespace burnett::plane_policy
