/**
 * Fires job files on time. Start at {@link dev.salvo.schedule.Scheduler}. All that must outlast a scheduler is in the
 * {@link dev.salvo.schedule.ScheduleState}, which is changed before anything is done; each tick acts on what it then says, so
 * a start after a crash is a tick like any other. Reading job files is left to config, and running them to batch.
 */
@NullMarked
package dev.salvo.schedule;

import org.jspecify.annotations.NullMarked;
