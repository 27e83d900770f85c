"""A real Slurm of one node, with its own key, state and ports, on the loopback address."""

import contextlib
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest

CONFIGURATION = """\
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/pgid
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
MessageTimeout=60
ReturnToService=2
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=4
PartitionName=main Nodes=node Default=YES State=UP
"""


def wait_until(condition):
    deadline = time.monotonic() + 180
    while not condition():
        assert time.monotonic() < deadline, "Slurm did not get there"
        time.sleep(0.1)


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


class Cluster:
    def __init__(self, folder):
        self.ports = free_ports()
        self.env = {"SLURM_CONF": f"{folder}/slurm.conf"}
        Path(folder, "slurm.conf").write_text(CONFIGURATION.format(folder=folder, ports=self.ports))

    def run(self, *command):
        return subprocess.check_output(command, env={**os.environ, **self.env}, text=True)

    def wait_for_jobs(self):
        wait_until(lambda: not self.run("squeue", "--noheader"))


@contextlib.contextmanager
def running_cluster():
    if not os.environ.get("SEAMARK_TEST_CLUSTER"):
        pytest.skip("it starts Slurm's daemons; scripts/test.sh --cluster allows that")
    for program in ("munged", "slurmctld", "slurmd", "sbatch", "ss"):
        if not shutil.which(program):
            pytest.skip(f"{program} is absent")
    if os.geteuid() != 0:
        pytest.skip("Slurm's daemons need root")
    with tempfile.TemporaryDirectory() as folder, contextlib.ExitStack() as daemons:
        cluster = Cluster(folder)

        def start(*command):
            daemon = subprocess.Popen(command, env={**os.environ, **cluster.env}, cwd=folder)
            daemons.callback(daemon.wait)
            daemons.callback(daemon.terminate)

        os.chmod(folder, 0o755)
        Path(folder, "state").mkdir()
        Path(folder, "spool").mkdir()
        cluster.run("mungekey", "--create", f"--keyfile={folder}/munge.key")
        files = [f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")]
        start("munged", "--foreground", f"--socket={folder}/munge.socket", *files)
        wait_until(Path(folder, "munge.pid").exists)
        start("slurmctld", "-D")
        start("slurmd", "-D", "-N", "node")
        wait_until(lambda: all(cluster.run("ss", "-Hltn", f"sport = {p}") for p in cluster.ports))
        for port in cluster.ports:
            for line in cluster.run("ss", "-Hltn", f"sport = {port}").splitlines():
                assert line.split()[3].startswith("127."), line
        wait_until(lambda: cluster.run("sinfo", "--noheader", "--format=%t").strip() == "idle")
        daemons.callback(cluster.run, "scancel", "--partition=main")
        yield cluster
