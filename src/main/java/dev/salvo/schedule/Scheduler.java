package dev.salvo.schedule;

import dev.salvo.system.Caller;
import dev.salvo.system.Durations;
import dev.salvo.system.ExitStatus;
import dev.salvo.system.SalvoException;
import dev.salvo.task.Signal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Once a second, and whenever a run ends: updates the shared state, and starts the firings that are due. */
final class Scheduler implements AutoCloseable {
    /** What to log and to start once a change of the state has been stored. */
    private record Actions(Map<String, List<String>> messages, List<Firing.Request> requests) {}

    private final Caller caller;
    private final SchedulerClock clock;
    private final SchedulerLog log;
    private final SchedulerRegistration registration;
    private final JobFileWatcher jobs;
    private final RetryBackoff backoff;
    private final Map<String, Firing> firings = new ConcurrentHashMap<>();
    private final Map<String, Firing.Result> results = new ConcurrentHashMap<>();
    private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
    private final Semaphore wakeUps = new Semaphore(0);
    private Instant lastNow;
    private Duration lastUptime;
    private boolean hasReachedStore;
    private String storeError = "";

    Scheduler(Caller caller, SchedulerClock clock) {
        this.caller = caller;
        this.clock = clock;
        log = new SchedulerLog(caller, clock);
        registration = new SchedulerRegistration(caller, clock);
        jobs = new JobFileWatcher(caller, clock, log);
        backoff = new RetryBackoff(clock);
        lastNow = clock.now();
        lastUptime = clock.uptime();
    }

    /** Ticks until it is stopped, and returns the status that it was stopped with. */
    int run(Runnable afterEachSecond) {
        boolean isNewSecond = true;
        while (!exitStatus.isDone()) {
            long second = clock.now().getEpochSecond();
            if (isNewSecond) {
                tick();
                afterEachSecond.run();
            } else {
                fireDueJobs();
            }
            awaitWakeUp(second);
            isNewSecond = clock.now().getEpochSecond() != second;
        }
        return exitStatus.join();
    }

    private void awaitWakeUp(long second) {
        Instant now = clock.now();
        long nanosLeft = now.getEpochSecond() == second ? 1_000_000_000L - now.getNano() : 0;
        try {
            if (wakeUps.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
                wakeUps.drainPermits();
            }
        } catch (InterruptedException e) {
            stop(ExitStatus.afterSignal(Signal.INT.number()));
        }
    }

    /** May be called from any thread. The runs end as after SIGTERM, and their times stay claimed. */
    void stop(int status) {
        exitStatus.complete(status);
        firings.values().forEach(Firing::stop);
        wakeUps.release();
    }

    void tick() {
        jobs.poll();
        fireDueJobs();
    }

    /** Whether none of this scheduler's runs is going on. */
    boolean isIdle() {
        return results.keySet().containsAll(firings.keySet());
    }

    private void fireDueJobs() {
        Instant now = readClock();
        try {
            registration.checkSettings();
            reconcile(now);
            if (!storeError.isEmpty()) {
                log.say("firing again");
            }
            storeError = "";
            hasReachedStore = true;
        } catch (SalvoException e) {
            // A database server may come up later, but a state folder that is unusable at the start will stay so.
            if (!hasReachedStore && !registration.hasDatabaseServer()) {
                throw e;
            } else if (!e.getMessage().equals(storeError)) {
                log.say("holding all firings until this is over: " + e.getMessage());
            }
            storeError = e.getMessage();
        }
    }

    /** Returns the time, and detects a jump of the clock. A late tick misses no fire times; only a jump does. */
    private Instant readClock() {
        Instant now = clock.now();
        Duration uptime = clock.uptime();
        Duration shift = Duration.between(lastNow.plus(uptime.minus(lastUptime)), now);
        lastNow = now;
        lastUptime = uptime;
        if (shift.compareTo(FiringDecision.GRACE) > 0) {
            log.say("the clock has jumped forward by " + Durations.format(shift));
            jobs.clockJumpedForwardTo(now);
        } else if (shift.negated().compareTo(FiringDecision.GRACE) > 0) {
            log.say("the clock has gone back by " + Durations.format(shift.negated()) + "; no time fires twice");
            jobs.clockJumpedBackTo(now);
        }
        return now;
    }

    private void reconcile(Instant now) {
        Map<String, Firing.Result> ended = Map.copyOf(results);
        Set<String> names = new TreeSet<>(jobs.names());
        names.addAll(ended.keySet());
        Actions due = registration.update(states -> {
            Actions found = new Actions(new TreeMap<>(), new ArrayList<>());
            for (String name : names) {
                JobState before = states.getOrDefault(name, JobState.ofNew(name));
                JobState after = advance(before, ended.get(name), now, found);
                if (!after.equals(before)) {
                    states.put(name, after);
                }
            }
            return found;
        });
        jobs.startWasHandled();
        firings.keySet().removeAll(ended.keySet());
        results.keySet().removeAll(ended.keySet());
        due.messages.forEach((name, messages) -> messages.forEach(message -> log.say(name, message)));
        due.requests.forEach(this::start);
    }

    private JobState advance(JobState before, Firing.@Nullable Result result, Instant now, Actions actions) {
        String name = before.job();
        JobState state = before;
        Firing own = firings.get(name);
        if (own != null && result != null && state.isHeldBy(registration.id(), own.time())) {
            state = result == Firing.Result.FINISHED ? state.withoutCurrent() : state.ownedBy(null);
        }
        if (exitStatus.isDone() || !jobs.names().contains(name)) {
            return state;
        }
        boolean isRunning = (own != null && result == null) || registration.isTakenByAnother(state);
        ScheduledJob job = jobs.scheduled(name).orElse(null);
        if (job != null && (!job.schedule().isAtStart() || isDueAtStart(state))) {
            FiringDecision decision = job.schedule().isAtStart()
                    ? FiringDecision.atStart(job, state, isRunning)
                    : FiringDecision.byClock(job, state, now, isRunning);
            actions.messages.put(name, decision.messages());
            state = decision.state();
        }
        boolean hasWork = state.current().isPresent() && (job != null || state.run() != null);
        if (hasWork && !isRunning && backoff.allows(name)) {
            state = state.ownedBy(registration.id());
            actions.requests.add(new Firing.Request(state, job, !state.current().equals(before.current())));
        }
        return state;
    }

    /** Owning the job already means that an earlier claim was stored, although the store's answer was lost. */
    private boolean isDueAtStart(JobState state) {
        return jobs.isDueAtStart(state.job()) && !Objects.equals(state.owner(), registration.id());
    }

    private void start(Firing.Request request) {
        String name = request.state().job();
        Firing firing = new Firing(request, registration, caller, clock, log);
        firings.put(name, firing);
        if (exitStatus.isDone()) {
            firing.stop();
        }
        firing.start(result -> {
            if (result == Firing.Result.STDOUT_CLOSED) {
                stop(ExitStatus.STDOUT_CLOSED);
            }
            backoff.record(name, result);
            results.put(name, result);
            wakeUps.release();
        });
    }

    /** Ends the runs, and hands them to whichever scheduler comes next. */
    @Override
    public void close() {
        try (registration) {
            stop(ExitStatus.SUCCESS);
            while (!isIdle()) {
                wakeUps.acquireUninterruptibly();
            }
            if (!firings.isEmpty()) {
                reconcile(clock.now());
            }
        } catch (SalvoException e) {
            log.say("the next scheduler will find out how the runs ended: " + e.getMessage());
        }
    }
}
