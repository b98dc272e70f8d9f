package dev.salvo.backend.slurm;

import dev.salvo.testing.Sandbox;
import java.util.List;

/**
 * Scripts in place of Slurm's commands, for what the test cluster cannot do or would be slow at. No job ever starts.
 * They share files in the sandbox: {@code queue} and {@code ended} hold squeue's lines, {@code limit} a submit limit,
 * and {@code refusal} the words with which sbatch fails. Each leaves its environment in {@code COMMAND.env}.
 */
final class StandInSlurm {
    private final Sandbox box;

    StandInSlurm(Sandbox box) {
        this.box = box;
        script("scontrol", "echo 'MaxArraySize = 1001'");
        script("squeue", """
                [ ! -e unreachable ] || { echo 'Slurm backup controller in standby mode' >&2; exit 1; }
                case $* in *--states=*) cat ended ;; *) cat queue ;; esac
                """);
        script("scancel", """
                for job; do
                    case $job in -*) ;; *) sed -i "/^${job/_/|}|/d" queue ;; esac
                done
                """);
        script("sbatch", """
                [ "$1" != --version ] || exit 0
                echo "$*" >>submitted
                [ ! -e refusal ] || { cat refusal >&2; exit 1; }
                last=0
                for word; do
                    case $word in --array=*) last=${word#*0-} ;; --job-name=*) name=${word#*=} ;; esac
                done
                (($(wc -l <queue) + last < $(<limit))) || { echo QOSMaxSubmitJobPerUserLimit >&2; exit 1; }
                id=$((100 + $(wc -l <submitted)))
                for ((i = 0; i <= last; i++)); do echo "$id|$i|PENDING|0|None|$name"; done >>queue
                """);
        box.write("queue", "");
        box.write("ended", "");
        box.write("limit", "1000");
        box.environment.put("PATH", box.file("bin") + ":" + box.environment.get("PATH"));
    }

    private void script(String command, String body) {
        box.write("bin/" + command, "#!/bin/bash\nexport -p >" + command + ".env\n" + body + "\n");
        if (!box.file("bin/" + command).toFile().setExecutable(true)) {
            throw new IllegalStateException("cannot make " + command + " executable");
        }
    }

    /** For each queued job, {@code keeper} or {@code element}. */
    List<String> queued() {
        return box.lines("queue").stream()
                .map(line -> line.endsWith(".keeper") ? "keeper" : "element")
                .toList();
    }
}
