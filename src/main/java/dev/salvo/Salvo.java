package dev.salvo;

import dev.salvo.cli.Cli;
import dev.salvo.cli.ResumeCommand;
import dev.salvo.cli.RunCommand;
import dev.salvo.dialect.brun.BrunCommand;
import dev.salvo.dialect.lup.LupCommand;
import dev.salvo.dialect.pll.PllCommand;
import dev.salvo.dialect.ppll.PpllCommand;
import dev.salvo.dialect.pt.PtCommand;
import dev.salvo.process.ThisProcess;
import java.util.List;

/** The entry point, and the one place that knows every command. */
public final class Salvo {
    static {
        // salvo prints no log lines; naming the logger spares a search for one.
        System.setProperty("org.apache.commons.logging.LogFactory", "org.apache.commons.logging.impl.LogFactoryImpl");
        System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
        System.setProperty("slf4j.internal.verbosity", "ERROR");
    }

    private Salvo() {}

    public static void main(String[] arguments) {
        System.exit(cli().run(ThisProcess.arguments(arguments), ThisProcess.host()));
    }

    public static Cli cli() {
        return new Cli(List.of(
                new Cli.Entry("run", "Run a command for each row of values", RunCommand::new),
                new Cli.Entry("resume", "Run what a run has not yet done successfully", ResumeCommand::new),
                new Cli.Entry(
                        "lup", "Stand in for lup: a command per combination of its @a,b@ groups", LupCommand::new),
                new Cli.Entry("brun", "Stand in for brun: a script per combination of named fields", BrunCommand::new),
                new Cli.Entry("pt", "Stand in for pt: print a template for each row", PtCommand::new),
                new Cli.Entry(
                        "ppll", "Stand in for ppll: a job per parameter, its lines headed by it", PpllCommand::new),
                new Cli.Entry("pll", "Stand in for pll: a script per line, with checkpoints", PllCommand::new)));
    }
}
