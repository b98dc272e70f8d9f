package dev.salvo.dialect.parallel;

import dev.salvo.cli.flag.Flags;
import dev.salvo.system.Caller;
import dev.salvo.system.Excerpt;
import dev.salvo.system.UsageException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags that name the machines to run on. salvo takes only {@code :}, which is this one. */
final class LoginFlags {
    private final List<String> files = new ArrayList<>();
    private @Nullable Integer statedCpus;

    void addTo(Flags flags) {
        flags.option("-S --sshlogin", "[N/]:", "Run on this machine, as if it had N CPUs.", this::addLogins)
                .option("--slf --sshloginfile", "FILE", "Read such logins from FILE.", files::add);
    }

    /** The number of CPUs that the last login with a number states, or else the real one. */
    int cpus(int real) {
        return statedCpus == null ? real : statedCpus;
    }

    void readFiles(Caller caller) {
        for (String file : files) {
            try {
                ConfigFiles.lines(ConfigFiles.find(file, true, caller), caller).forEach(this::addLogins);
            } catch (UsageException e) {
                throw new UsageException("--sshloginfile: " + e.getMessage(), e);
            }
        }
    }

    private void addLogins(String logins) {
        for (String each : logins.split("[,\n]", -1)) {
            String login = each.strip();
            if (login.matches("[0-9]+/:")) {
                statedCpus = Flags.positive(login.substring(0, login.indexOf('/')));
            } else if (!login.equals(":") && !login.isEmpty()) {
                throw new UsageException("salvo does not run jobs over SSH, as the login " + Excerpt.quoted(login)
                        + " asks. Give : for this machine, or use `salvo run --backend slurm` on a cluster.");
            }
        }
    }
}
