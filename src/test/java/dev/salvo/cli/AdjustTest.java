package dev.salvo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.salvo.history.Records;
import dev.salvo.testing.Result;
import dev.salvo.testing.Sandbox;
import dev.salvo.testing.Wait;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdjustTest {
    /** Notes its value and slot, and waits for the file named by its value, or for "all". */
    private static final String GATED = "echo {}@{%} >>started; until [ -e {} ] || [ -e all ]; do sleep 0.02; done";

    @RegisterExtension
    Sandbox sandbox = new Sandbox();

    private CompletableFuture<Result> start(String options) {
        List<String> words = new ArrayList<>(List.of(("run " + options).split(" ", -1)));
        words.addAll(List.of(GATED, ":::", "a", "b", "c", "d", "e"));
        return CompletableFuture.supplyAsync(
                () -> sandbox.salvo(words.toArray(String[]::new)), work -> new Thread(work).start());
    }

    private void awaitStatus(String text) {
        Wait.until(text, () -> sandbox.salvo("status").stdout().contains(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"-j1", "-j1 --checkpoint c.db"})
    void slotsGrowAndShrinkWithoutEndingATask(String options) {
        CompletableFuture<Result> run = start(options);
        sandbox.awaitLines("started", 1);
        sandbox.salvo("adjust", "-j3").exited(0).said("is adjusted: 3 slots");
        assertThat(sandbox.salvo("status").stdout()).contains("pace        3 slots\n");
        sandbox.awaitLines("started", 3);
        sandbox.salvo("adjust", "-j1").exited(0);
        sandbox.write("a", "");
        sandbox.write("b", "");
        awaitStatus("2 succeeded, 1 running, 2 left");
        sandbox.write("all", "");
        run.join().exited(0).said("adjusted: 3 slots");
        assertThat(sandbox.lines("started")).containsExactlyInAnyOrder("a@1", "b@2", "c@3", "d@1", "e@1");
        assertThat(sandbox.salvo("status", "--json").stdout()).contains("\"slots\":null");
    }

    @Test
    void aNewTaskGetsNoValueThatARunningOneHolds() {
        CompletableFuture<Result> run = start("--slot-values 0,1");
        sandbox.awaitLines("started", 2);
        sandbox.salvo("adjust", "--slot-values", "1..3").exited(0).said("3 slots (1,2,3)");
        sandbox.awaitLines("started", 3);
        sandbox.write("a", "");
        sandbox.awaitLines("started", 4);
        assertThat(sandbox.lines("started")).containsExactlyInAnyOrder("a@0", "b@1", "c@3", "d@2");
        sandbox.write("all", "");
        run.join().exited(0);
    }

    @Test
    void aPausedRunStopsAndItsResumeIsAsTheRunWasStarted() {
        CompletableFuture<Result> run = start("-j1");
        sandbox.awaitLines("started", 1);
        String id = Records.latest(sandbox).id();
        sandbox.salvo("adjust", "--pause", "-j4").exited(0).said("paused, 4 slots", "--continue " + id);
        sandbox.write("all", "");
        awaitStatus("1 succeeded, 4 left");
        assertThat(sandbox.salvo("status", "--json").stdout())
                .contains("\"hold_reason\":\"paused\"", "\"slots\":4", "\"eta_seconds\":null");
        assertThat(sandbox.salvo("runs").lines().get(1)).contains(" paused ");
        assertThat(sandbox.salvo("runs", "--json").stdout()).contains("\"state\":\"running\"");
        sandbox.salvo("stop", id).exited(0);
        run.join().exited(143);
        sandbox.salvo("adjust", "--continue", id).exited(3).said("is not live");
        sandbox.salvo("adjust", "--continue").exited(3).said("no run that was started in this directory is live");
        sandbox.salvo("resume").exited(0);
        assertThat(sandbox.lines("started")).containsExactly("a@1", "b@1", "c@1", "d@1", "e@1");
    }

    @Test
    void aRefusedChangeIsMadeInNoPart() {
        CompletableFuture<Result> run = start("--slot-values x");
        sandbox.awaitLines("started", 1);
        sandbox.salvo("adjust", "--pause", "-j2").exited(2).said("is unchanged", "needs more slot values");
        sandbox.salvo("adjust", "--pause", "--slurm-elements=2").exited(2).said("not on a cluster");
        sandbox.write("all", "");
        run.join().exited(0);
    }

    @Test
    void ofSeveralLiveRunsOneMustBeNamed() {
        List<CompletableFuture<Result>> runs = List.of(start("-j1"), start("-j1"));
        sandbox.awaitLines("started", 2);
        sandbox.salvo("adjust", "--pause")
                .exited(2)
                .said("2 runs are live", Records.latest(sandbox).id());
        sandbox.write("all", "");
        runs.forEach(run -> run.join().exited(0));
    }

    @Test
    void badOptionsAreRefusedBeforeAnyRunIsAsked() {
        sandbox.salvo("adjust").exited(2).said("say what to change");
        sandbox.salvo("adjust", "--pause", "--continue").exited(2).said("contradict");
        sandbox.salvo("adjust", "-j0%").exited(2).said("no number of tasks");
        sandbox.salvo("adjust", "--slot-values", "a,,b").exited(2).said("empty value");
        sandbox.salvo("adjust", "-j2", "nosuch").exited(2).said("there is no run");
    }

    @Test
    void aPaddedSlotIsAsWideAsTheAdjustedNumberOfSlots() {
        CompletableFuture<Result> run = CompletableFuture.supplyAsync(
                () -> sandbox.salvo("parallel", "--plus", "-j1", GATED.replace("{%}", "{0%}"), ":::", "a", "b"),
                work -> new Thread(work).start());
        sandbox.awaitLines("started", 1);
        sandbox.salvo("adjust", "-j10").exited(0);
        sandbox.awaitLines("started", 2);
        sandbox.write("all", "");
        run.join().exited(0);
        assertThat(sandbox.lines("started")).containsExactly("a@1", "b@02");
    }
}
