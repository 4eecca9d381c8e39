// Threads do run, and do not change a result.
#include "base/threads.hpp"

#include <chrono>
#include <condition_variable>
#include <ctime>
#include <mutex>
#include <set>
#include <thread>

#include "policy/tuning.hpp"
#include "run/problems.hpp"
#include "slab/initial_state.hpp"

using namespace burnett;

namespace {

// Holds each thread that arrives until all are there, so that none can take the others' work.
class Meeting {
 public:
  explicit Meeting(std::size_t expected) : expected_(expected) {}

  void arrive() {
    std::unique_lock lock(mutex_);
    present_.insert(std::this_thread::get_id());
    changed_.notify_all();
    changed_.wait_until(lock, deadline_, [&] { return present_.size() >= expected_; });
  }

  std::size_t count() const { return present_.size(); }

 private:
  std::size_t expected_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + std::chrono::seconds(20);
  std::mutex mutex_;
  std::condition_variable changed_;
  std::set<std::thread::id> present_;
};

// Its team shares every job, whether that pays or not.
policy::Plan always_shared(slab::Scheme scheme, bool transient) {
  cases::Problem problem = channel(0.2, wall(300, -80, 0, 0.6), wall(450, 100));
  problem.collision.M0 = 4;
  problem.velocity.nodes = 6;
  problem.domain->scheme = scheme;
  problem.domain->cells = scheme == slab::Scheme::dg ? 13 : 50;
  if (transient) problem.solve.end_time = free_time / 10;
  policy::Plan plan = plan_for(problem);
  plan.setup.threading = {.warm_up = 0,
                          .smallest_shared_job = 0,
                          .allowance = HUGE_VAL,
                          .most_savings = 1,
                          .tolerated_loss = 1};
  return plan;
}

double cpu_seconds(clockid_t clock) {
  timespec now{};
  clock_gettime(clock, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

double seconds_of_other_threads() {
  return cpu_seconds(CLOCK_PROCESS_CPUTIME_ID) - cpu_seconds(CLOCK_THREAD_CPUTIME_ID);
}

}  // namespace

TEST_CASE("the tuned team starts its other threads once a run has lasted") {
  base::ThreadTeam team(2, policy::tuned_threading);
  Meeting meeting(2);
  for (int job = 0; job < 20 && meeting.count() == 0; ++job) {
    team.run([&](int /*thread*/, int threads) {
      if (threads > 1) return meeting.arrive();
      std::this_thread::sleep_for(
          std::chrono::duration<double>(policy::tuned_threading.warm_up / 4));
    });
    if (job == 0) CHECK(meeting.count() == 0);
  }
  CHECK(meeting.count() == 2);
}

TEST_CASE("each thread evaluates a part of a flow, and every point is evaluated once") {
  const policy::Plan plan = always_shared(slab::Scheme::dg, true);
  for (const int threads : {2, 3}) {
    slab::Flow flow(plan.setup, plan.tables, threads);
    const numerics::Field g = slab::initial_state(flow);
    Meeting meeting(threads);
    std::vector<int> visits(g.points());
    flow.evaluate(g, 0, [&](int first, int points, const numerics::Field& /*rate*/) {
      meeting.arrive();
      for (int point = first; point < first + points; ++point) ++visits[point];
    });
    CHECK(meeting.count() == threads);
    CHECK(visits == std::vector<int>(g.points(), 1));
  }
}

TEST_CASE("a solve uses its threads, and is the same bit for bit on any number of them") {
  for (const policy::Plan& plan :
       {always_shared(slab::Scheme::dg, false), always_shared(slab::Scheme::dg, true),
        always_shared(slab::Scheme::weno5, true)}) {
    run::RunControl control;
    control.threads = 1;
    const cases::RunResult alone = run::solve(plan, control);
    REQUIRE(cases::succeeded(alone));
    for (const int threads : {2, 5}) {
      control.threads = threads;
      const double before = seconds_of_other_threads();
      CHECK(run::solve(plan, control).profile == alone.profile);
      CHECK(seconds_of_other_threads() > before + 1e-5);
    }
  }
}

TEST_CASE("solves run side by side, each with a team of its own") {
  const policy::Plan plan = always_shared(slab::Scheme::dg, false);
  run::RunControl control;
  control.threads = 2;
  const slab::Profile expected = run::solve(plan, control).profile;
  REQUIRE(!expected.empty());
  Meeting meeting(3);
  std::atomic<int> agreeing = 0;
  base::run_side_by_side(3, [&] {
    meeting.arrive();
    if (run::solve(plan, control).profile == expected) ++agreeing;
  });
  CHECK(meeting.count() == 3);
  CHECK(agreeing.load() == 3);
}
