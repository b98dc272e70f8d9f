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
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Once a second, and whenever a run ends: brings the book up to date, and starts what it gives this scheduler to do. */
final class Scheduler implements AutoCloseable {
    /** What a change of the book calls for, once it is stored. */
    private record Consequences(Map<String, List<String>> remarks, List<Firing.Order> orders) {}

    private final Caller caller;
    private final SchedulerClock time;
    private final SchedulerLog log;
    private final SchedulerRegistration member;
    private final JobFileWatcher jobs;
    private final RetryBackoff retries;
    private final Map<String, Firing> firings = new ConcurrentHashMap<>();
    private final Map<String, Firing.End> ends = new ConcurrentHashMap<>();
    private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();
    private final Semaphore news = new Semaphore(0);
    private Instant lastNow;
    private Duration lastUptime;
    private boolean hasReachedStore;
    private String trouble = "";

    Scheduler(Caller caller, SchedulerClock time) {
        this.caller = caller;
        this.time = time;
        log = new SchedulerLog(caller, time);
        member = new SchedulerRegistration(caller, time);
        jobs = new JobFileWatcher(caller, time, log);
        retries = new RetryBackoff(time);
        lastNow = time.now();
        lastUptime = time.uptime();
    }

    /** Ticks until it is stopped, and returns the status that it was stopped with. */
    int run(Runnable afterEachSecond) {
        boolean isNewSecond = true;
        while (!exitStatus.isDone()) {
            long second = time.now().getEpochSecond();
            if (isNewSecond) {
                tick();
                afterEachSecond.run();
            } else {
                act();
            }
            awaitNews(second);
            isNewSecond = time.now().getEpochSecond() != second;
        }
        return exitStatus.join();
    }

    private void awaitNews(long second) {
        Instant now = time.now();
        long nanosLeft = now.getEpochSecond() == second ? 1_000_000_000L - now.getNano() : 0;
        try {
            if (news.tryAcquire(nanosLeft, TimeUnit.NANOSECONDS)) {
                news.drainPermits();
            }
        } catch (InterruptedException e) {
            stop(ExitStatus.afterSignal(Signal.INT.number()));
        }
    }

    /** From any thread. The runs end as after SIGTERM, and stay claimed. */
    void stop(int status) {
        exitStatus.complete(status);
        firings.values().forEach(Firing::stop);
        news.release();
    }

    void tick() {
        jobs.look();
        act();
    }

    /** Whether none of this scheduler's runs is going on. */
    boolean isIdle() {
        return ends.keySet().containsAll(firings.keySet());
    }

    private void act() {
        Instant now = readClock();
        try {
            member.checkSettings();
            reconcile(now);
            if (!trouble.isEmpty()) {
                log.say("firing again");
            }
            trouble = "";
            hasReachedStore = true;
        } catch (SalvoException e) {
            // A server may come up later. A folder that is unfit from the start stays so.
            if (!hasReachedStore && !member.hasDatabaseServer()) {
                throw e;
            } else if (!e.getMessage().equals(trouble)) {
                log.say("holding all firings until this is over: " + e.getMessage());
            }
            trouble = e.getMessage();
        }
    }

    /** However long a tick was held up, the times in between were watched. Only a change of the clock misses any. */
    private Instant readClock() {
        Instant now = time.now();
        Duration uptime = time.uptime();
        Duration shift = Duration.between(lastNow.plus(uptime.minus(lastUptime)), now);
        lastNow = now;
        lastUptime = uptime;
        if (shift.compareTo(FiringDecision.GRACE) > 0) {
            log.say("the clock has leapt forward by " + Durations.format(shift));
            jobs.clockLeaptTo(now);
        } else if (shift.negated().compareTo(FiringDecision.GRACE) > 0) {
            log.say("the clock has gone back by " + Durations.format(shift.negated()) + "; no time fires twice");
            jobs.clockFellBackTo(now);
        }
        return now;
    }

    private void reconcile(Instant now) {
        Map<String, Firing.End> ended = Map.copyOf(ends);
        Set<String> names = new TreeSet<>(jobs.names());
        names.addAll(ended.keySet());
        Consequences due = member.update(states -> {
            Consequences found = new Consequences(new TreeMap<>(), new ArrayList<>());
            for (String name : names) {
                JobState before = states.getOrDefault(name, JobState.ofNew(name));
                JobState after = advance(before, ended.get(name), now, found);
                if (!after.equals(before)) {
                    states.put(name, after);
                }
            }
            return found;
        });
        firings.keySet().removeAll(ended.keySet());
        ends.keySet().removeAll(ended.keySet());
        due.remarks.forEach((name, remarks) -> remarks.forEach(remark -> log.say(name, remark)));
        due.orders.forEach(this::start);
    }

    private JobState advance(JobState before, Firing.@Nullable End end, Instant now, Consequences consequences) {
        String name = before.job();
        JobState state = before;
        Firing own = firings.get(name);
        if (own != null && end != null && state.isHeldBy(member.id(), own.time())) {
            state = end == Firing.End.OVER ? state.withoutCurrent() : state.ownedBy(null);
        }
        if (exitStatus.isDone() || !jobs.names().contains(name)) {
            return state;
        }
        boolean isRunning = (own != null && end == null) || member.isTakenByAnother(state);
        ScheduledJob job = jobs.scheduled(name).orElse(null);
        if (job != null) {
            FiringDecision admission = new FiringDecision(job, state, now, isRunning);
            consequences.remarks.put(name, admission.remarks());
            state = admission.state();
        }
        boolean hasWork = state.current().isPresent() && (job != null || state.run() != null);
        if (hasWork && !isRunning && retries.allows(name)) {
            state = state.ownedBy(member.id());
            consequences.orders.add(
                    new Firing.Order(state, job, !state.current().equals(before.current())));
        }
        return state;
    }

    private void start(Firing.Order order) {
        String name = order.state().job();
        Firing firing = new Firing(order, member, caller, time, log);
        firings.put(name, firing);
        if (exitStatus.isDone()) {
            firing.stop();
        }
        firing.start(end -> {
            if (end == Firing.End.STDOUT_CLOSED) {
                stop(ExitStatus.STDOUT_CLOSED);
            }
            retries.note(name, end);
            ends.put(name, end);
            news.release();
        });
    }

    /** Ends the runs, and hands them to whichever scheduler comes next. */
    @Override
    public void close() {
        try (member) {
            stop(ExitStatus.SUCCESS);
            while (!isIdle()) {
                news.acquireUninterruptibly();
            }
            if (!firings.isEmpty()) {
                reconcile(time.now());
            }
        } catch (SalvoException e) {
            log.say("the next scheduler will find out how the runs ended: " + e.getMessage());
        }
    }
}
