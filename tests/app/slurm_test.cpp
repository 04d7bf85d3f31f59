#include <netinet/in.h>
#include <pwd.h>
#include <unistd.h>

#include <thread>

#include "core/util/process.hpp"
#include "tests/app/cli_fixture.hpp"

namespace qap {
namespace {

int freePort() {
    const int probe = socket(AF_INET, SOCK_STREAM, 0);
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    socklen_t length = sizeof address;
    EXPECT_EQ(bind(probe, reinterpret_cast<sockaddr*>(&address), length), 0);
    getsockname(probe, reinterpret_cast<sockaddr*>(&address), &length);
    close(probe);
    return ntohs(address.sin_port);
}

/// A real Slurm of one node, which listens on loopback alone.
class Slurm : public Cli {
protected:
    void SetUp() override {
        if (access("/usr/sbin/slurmd", X_OK) != 0 || access("/usr/sbin/slurmctld", X_OK) != 0) {
            ASSERT_EQ(std::getenv("CI"), nullptr) << "CI needs slurmctld, slurmd and slurm-client";
            GTEST_SKIP() << "slurmctld and slurmd are not installed";
        }
        const std::string host = shell("hostname -s | tr -d '\\n'; mkdir state spool").out;
        const std::string user = getpwuid(getuid())->pw_name;
        const std::string home = folder.path();
        setenv("SLURM_CONF", (home + "/slurm.conf").c_str(), 1);
        folder.write("slurm.conf",
                     "ClusterName=test\nSlurmctldHost=" + host + "(127.0.0.1)\nSlurmUser=" + user +
                         "\nSlurmdUser=" + user + "\nSlurmctldPort=" + std::to_string(freePort()) +
                         "\nSlurmdPort=" + std::to_string(freePort()) +
                         "\nCommunicationParameters=NoCtldInAddrAny,NoInAddrAny\nAuthType=auth/"
                         "none\nCredType=cred/none\n"
                         "ProctrackType=proctrack/pgid\nTaskPlugin=task/"
                         "none\nMpiDefault=none\nSelectType=select/cons_tres\n"
                         "SelectTypeParameters=CR_CPU\nSlurmdParameters=config_overrides\nReturnToService=2\n"
                         "SchedulerParameters=batch_sched_delay=0,sched_interval=1\nStateSaveLocation=" +
                         home + "/state\nSlurmdSpoolDir=" + home + "/spool\nSlurmctldPidFile=" + home +
                         "/c.pid\nSlurmdPidFile=" + home + "/d.pid\nNodeName=" + host +
                         " NodeAddr=127.0.0.1 CPUs=3\nPartitionName=all Nodes=ALL Default=YES State=UP\n");
        controller.emplace(std::vector<std::string>{"sh", "-c", "exec /usr/sbin/slurmctld -D >c.log 2>&1"},
                           home);
        node.emplace(std::vector<std::string>{"sh", "-c", "exec /usr/sbin/slurmd -D >d.log 2>&1"}, home);
        ASSERT_TRUE(eventually([&] { return shell("sinfo -h -o %t").out == "idle\n"; }))
            << shell("cat c.log d.log").out;
    }

    void TearDown() override {
        if (controller) {
            shell("scancel --partition=all");
            eventually([&] { return shell("squeue -h").out.empty(); });
        }
        unsetenv("SLURM_CONF");
    }

    static bool eventually(const std::function<bool()>& holds) {
        for (int tries = 0; tries < 600; ++tries) {
            if (holds()) {
                return true;
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(200));
        }
        return false;
    }

    std::optional<Process> controller;
    std::optional<Process> node;
};

TEST_F(Slurm, TheUsersSettingsDoNotHideATaskAndAHoldLastsOnce) {
    folder.write("plan.json",
                 R"({"instances": ["tiny.dat"], "runs": 1200, "budget": {"moves": 5}, "solvers": ["tabu"]})");
    const Outcome tooMany = run("experiment submit plan.json --shards 1100 -o work");
    EXPECT_NE(tooMany.err.find("this cluster's MaxArraySize allows at most 1000"), std::string::npos)
        << tooMany.err;
    const auto withSettings = [&](const std::string& arguments) {
        const Outcome outcome =
            shell("SBATCH_JOB_NAME=mine SQUEUE_STATES=R SQUEUE_PARTITION=none \"$QAP\" experiment " +
                  arguments + " --json");
        EXPECT_EQ(outcome.status, 0) << outcome.err;
        return Json::parse(outcome.out);
    };
    const Json held =
        withSettings("submit plan.json --shards 2 --at-once 1 --sbatch hold --sbatch exclusive -o work");
    EXPECT_NE(shell("scontrol show job").out.find("ArrayTaskThrottle=1"), std::string::npos);
    EXPECT_EQ(withSettings("status work").at("queued"), 2);
    EXPECT_EQ(withSettings("resubmit work").at("tasks"), 0);
    shell("scancel " + held.at("job").get<std::string>());
    ASSERT_TRUE(eventually([&] { return withSettings("status work").at("queued") == 0; }));
    EXPECT_EQ(withSettings("resubmit work").at("tasks"), 2);
    EXPECT_TRUE(eventually([&] { return withSettings("status work").at("done") == 1200; }));
    EXPECT_NE(readTextFile(folder / "work/slurm/job.sh").find("SLURM_CPUS_ON_NODE"), std::string::npos);
}

TEST_F(Slurm, ACancelledTaskIsResubmittedAndTheMergeEqualsALocalRun) {
    // Its second run, which falls to the second shard, waits at a gate.
    folder.write("gated.sh",
                 "test $2 = 2 && touch waiting && while test ! -e open; do sleep 0.1; done; echo 1 2 3");
    folder.write("plan.json",
                 R"({"instances": ["tiny.dat"], "runs": 6, "budget": {"moves": 500}, "solvers": ["tabu",
        {"name": "gated", "command": "sh gated.sh {instance} {seed}", "budget": {"seconds": 600}}]})");
    const std::string results = " \"it's here\"";
    const Json first =
        json("experiment submit plan.json --shards 3 --sbatch time=10 --allow-commands -o" + results);
    EXPECT_EQ(first.at("tasks"), 3);
    const auto status = [&] { return json("experiment status" + results); };
    ASSERT_TRUE(eventually([&] { return exists(folder / "waiting") && status().at("queued") == 1; }))
        << shell("cat *.log */slurm/*.out").out;
    EXPECT_EQ(status().at("shards").at(1), "2: 1 of 4, RUNNING");
    EXPECT_EQ(json("experiment resubmit --allow-commands" + results).at("tasks"), 0);
    EXPECT_EQ(run("experiment submit plan.json --shards 2 --allow-commands -o" + results).status, 2);

    shell("scancel " + first.at("job").get<std::string>() + "_2");
    ASSERT_TRUE(eventually([&] { return status().at("queued") == 0; }));
    EXPECT_EQ(status().at("shards").at(1), "2: 1 of 4, to be resubmitted");
    folder.write("open", "");
    EXPECT_EQ(json("experiment resubmit --allow-commands" + results).at("tasks"), 1);
    ASSERT_TRUE(eventually([&] { return status().at("queued") == 0; }));

    EXPECT_EQ(json("experiment merge" + results).at("done"), 12);
    json("experiment run plan.json --allow-commands -o local");
    EXPECT_EQ(shell("cut -d, -f1-5" + results + "/runs.csv").out, shell("cut -d, -f1-5 local/runs.csv").out);
}

}  // namespace
}  // namespace qap
