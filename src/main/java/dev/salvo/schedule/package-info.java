/**
 * Fires job files on time. Start at {@link dev.salvo.schedule.Scheduler}. Everything that must outlast a
 * scheduler is in the {@link dev.salvo.schedule.ScheduleState}. Each tick first updates that state and then acts on it,
 * so recovery from a crash needs no code of its own. Reading job files and running them is left to other packages.
 */
@NullMarked
package dev.salvo.schedule;

import org.jspecify.annotations.NullMarked;
