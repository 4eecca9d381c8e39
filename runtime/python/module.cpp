// The module burnett._native.core. It only carries values across: texts and paths as bytes, and
// numbers as the bytes of doubles, so that one build serves every version of NumPy.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <new>

#include "api/table_access.hpp"
#include "base/version.hpp"
#include "burnett/collisions.hpp"
#include "io/limits.hpp"
#include "python/jobs.hpp"
#include "python/table_stamp.hpp"
#include "run/transport.hpp"

namespace py = pybind11;

namespace burnett::python {
namespace {

// Not gil_scoped_release: once Python is shutting down, taking the lock ends the thread, and
// inside a destructor that would abort the process.
template <class Work>
auto unlocked(const Work& work) {
  std::optional<decltype(work())> result;
  std::exception_ptr failure;
  PyThreadState* const state = PyEval_SaveThread();
  try {
    result.emplace(work());
  } catch (const std::exception&) {
    failure = std::current_exception();
  }
  PyEval_RestoreThread(state);
  if (!result) std::rethrow_exception(failure);
  return std::move(*result);
}

// A message may quote a path or a file that is not UTF-8.
py::str text_of(std::string_view bytes) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(bytes.data(), std::ssize(bytes), "backslashreplace"));
}

py::list texts_of(const std::vector<std::string>& all) {
  py::list texts;
  for (const std::string& one : all) texts.append(text_of(one));
  return texts;
}

py::list list_of(const base::Diagnostics& doubts) {
  py::list all;
  for (const base::Diagnostic& one : doubts)
    all.append(py::make_tuple(one.code, text_of(one.key), text_of(one.text)));
  return all;
}

void translate(std::exception_ptr failure) {  // NOLINT(performance-unnecessary-value-param)
  try {
    std::rethrow_exception(std::move(failure));
  } catch (const InputError& error) {
    const py::object type = py::module_::import("burnett._errors").attr("InputError");
    PyErr_SetObject(type.ptr(), text_of(error.what()).ptr());
  } catch (const Error& error) {
    PyErr_SetObject(PyExc_OSError, text_of(error.what()).ptr());
  }
}

py::dict dict_of(const io::Columns& columns) {
  py::dict named;
  for (const auto& [name, values] : columns) {
    named[text_of(name)] =
        py::bytes(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double));
  }
  return named;
}

py::tuple tuple_of(const Outcome& outcome) {
  return py::make_tuple(text_of(outcome.summary), dict_of(outcome.profile),
                        dict_of(outcome.history), dict_of(outcome.distribution));
}

void bind_tables(py::module_& module) {
  py::class_<Table>(module, "Table")
      .def_static(
          "open",
          [](const std::string& file) { return unlocked([&] { return Table::open(file); }); })
      .def_static("find", [](const std::string& gas,
                             int M0) { return unlocked([&] { return Table::find(gas, M0); }); })
      .def_static(
          "find_ipl",
          [](double eta, int M0) { return unlocked([&] { return Table::find_ipl(eta, M0); }); })
      .def_static("find_vss",
                  [](double omega, double alpha, int M0) {
                    return unlocked([&] { return Table::find_vss(omega, alpha, M0); });
                  })
      .def("file",
           [](const Table& table) { return py::bytes(TableAccess::unwrap(table).path().native()); })
      .def("degree", &Table::degree)
      .def("omega", &Table::omega)
      .def("viscosity_ratio", &Table::viscosity_ratio)
      .def("spectral_radius", &Table::spectral_radius)
      .def("diagnostics",
           [](const Table& table) { return list_of(TableAccess::diagnostics(table)); });

  using Missing = run::TableSource::Missing;
  py::class_<run::TableSource>(module, "TableSource")
      .def_static("searching",
                  [](bool make, int threads) {
                    return run::TableSource(make ? Missing::make : Missing::refuse, threads);
                  })
      .def_static("only", [](const Table& table) {
        return run::TableSource(TableAccess::unwrap(table), TableAccess::diagnostics(table));
      });
  module.def("table_stamp", [] { return unlocked(table_stamp); });
}

// They last as long as the array, which the caller holds.
std::span<double> doubles_in(py::handle vectors) {
  const py::buffer_info array = vectors.cast<py::buffer>().request(true);
  if (array.ndim != 1 || array.format != "d" || array.strides[0] != sizeof(double))
    throw InputError("the coefficients must be one run of doubles");
  return {static_cast<double*>(array.ptr), static_cast<std::size_t>(array.size)};
}

void bind_collisions(py::module_& module) {
  py::class_<Collisions>(module, "Collisions")
      .def_static("make",
                  [](const Table& table, int M0, int harmonics) {
                    return unlocked([&] { return Collisions(table, M0, Harmonics{harmonics}); });
                  })
      .def("modes",
           [](const Collisions& collisions) {
             py::list modes;
             for (const ModeIndex& mode : collisions.modes())
               modes.append(py::make_tuple(mode.l, mode.m, mode.n));
             return modes;
           })
      .def("apply_in_place", [](const Collisions& collisions, py::handle vectors) {
        const std::span<double> values = doubles_in(vectors);
        unlocked([&] {
          collisions.apply(values, values);
          return true;
        });
      });
}

// An exception from the listener, or from a signal's handler, stops the run and is then raised.
py::tuple solve_and_report(Task& task, Watch& watch, py::handle listener) {
  std::exception_ptr stop;
  const auto report = [&] {
    if (stop || listener.is_none()) return;
    const py::gil_scoped_acquire lock;
    try {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      listener();
    } catch (const py::error_already_set&) {
      stop = std::current_exception();
      watch.interrupted = true;
    }
  };
  try {
    const Outcome outcome = unlocked([&] { return solve(task, watch, report); });
    if (!stop) return tuple_of(outcome);
  } catch (const Error&) {
    if (!stop) throw;
  }
  std::rethrow_exception(stop);
}

void bind_jobs(py::module_& module) {
  py::class_<Watch>(module, "Watch")
      .def(py::init())
      .def("interrupt", [](Watch& watch) { watch.interrupted = true; })
      .def("is_interrupted", [](const Watch& watch) { return watch.interrupted.load(); })
      .def("report",
           [](Watch& watch, double fraction, std::int64_t steps, double residual) {
             watch.fraction = fraction;
             watch.steps = steps;
             watch.residual = residual;
           })
      .def("progress", [](const Watch& watch) {
        return py::make_tuple(watch.fraction.load(), watch.steps.load(), watch.residual.load());
      });

  py::class_<io::CaseText>(module, "CaseText")
      .def_static("of_json",
                  [](const std::string& json) {
                    return io::CaseText{"the case", json, "."};
                  })
      .def_static(
          "of_file",
          [](const std::string& file) { return unlocked([&] { return io::load_case(file); }); })
      .def("is_planar", [](const io::CaseText& text, const std::vector<std::string>& overrides) {
        return unlocked([&] { return io::is_planar(text, overrides); });
      });

  py::class_<Task>(module, "Task")
      .def("is_responsive", is_responsive)
      .def("solve", solve_and_report);

  py::class_<Request>(module, "Request")
      .def(py::init<io::CaseText, run::TableSource, std::string, int, bool, bool>())
      .def("check",
           [](const Request& request) { return text_of(unlocked([&] { return check(request); })); })
      .def("prepare",
           [](const Request& request) { return unlocked([&] { return prepare(request); }); })
      .def("transport",
           [](const Request& request, const std::vector<double>& temperatures) {
             const run::TransportTable table = unlocked(
                 [&] { return run::transport(request.text, {}, temperatures, request.tables); });
             return py::make_tuple(dict_of(table.columns), list_of(table.warnings));
           })
      .def("sweep", [](const Request& request, const std::string& key,
                       const std::vector<std::string>& values, Watch& watch) {
        const SweepOutcome outcome = unlocked([&] { return sweep(request, key, values, watch); });
        py::list points;
        for (const Outcome& point : outcome.points) points.append(tuple_of(point));
        return py::make_tuple(points, texts_of(outcome.messages), text_of(outcome.table));
      });
}

}  // namespace
}  // namespace burnett::python

PYBIND11_MODULE(core, module) {
  using namespace burnett;
  py::register_local_exception_translator(python::translate);
  module.attr("version") = base::version();
  module.attr("most_values") = io::limits::json_values;
  module.attr("most_nesting") = io::limits::nesting;
  module.attr("most_sweep_points") = io::limits::sweep_points;
  python::bind_tables(module);
  python::bind_collisions(module);
  python::bind_jobs(module);
}
