package dev.salvo.batch;

import dev.salvo.history.Origin;
import dev.salvo.history.RunRecord;
import dev.salvo.system.SalvoException;
import org.springframework.batch.core.job.Job;
import org.springframework.batch.core.job.JobExecutionException;
import org.springframework.batch.core.job.parameters.JobParameters;
import org.springframework.batch.core.launch.JobOperator;
import org.springframework.batch.core.repository.JobRepository;
import org.springframework.boot.ApplicationContextFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.context.ApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.AbstractEnvironment;
import org.springframework.core.env.ConfigurableEnvironment;

/** The Spring Boot application around one run's job. */
public final class JobContext {
    private final GenericApplicationContext context;

    private JobContext(GenericApplicationContext context) {
        this.context = context;
    }

    /**
     * Starts an application that sees no argument, variable, system property or file: people run salvo inside other
     * Spring projects, whose settings are not meant for it.
     */
    public static JobContext start() {
        SpringApplication application = new SpringApplication(JobBeans.class) {
            /** A loader that sees no jar, so that Spring finds no listener or initializer in a spring.factories file. */
            @Override
            public ClassLoader getClassLoader() {
                return ClassLoader.getPlatformClassLoader();
            }

            @Override
            protected void load(ApplicationContext context, Object[] sources) {
                JobBeans.register((GenericApplicationContext) context);
            }

            @Override
            protected void bindToSpringApplication(ConfigurableEnvironment environment) {
                // The environment is empty.
            }
        };
        application.setEnvironment(new AbstractEnvironment() {});
        application.setApplicationContextFactory(ApplicationContextFactory.of(() -> new GenericApplicationContext() {
            @Override
            protected void initMessageSource() {
                // Nothing is translated, and Spring's default source lists every locale that the JVM knows.
            }
        }));
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setBannerMode(Banner.Mode.OFF);
        application.setLogStartupInfo(false);
        application.setRegisterShutdownHook(false);
        application.setAddConversionService(false);
        return new JobContext((GenericApplicationContext) application.run());
    }

    /** Runs the job to its end: a new instance for a new run, or the next execution of a resumed one. */
    public void launch(JobParts parts) {
        try (context) {
            context.getBeanFactory().registerSingleton(JobBeans.PARTS, parts);
            RunRecord record = parts.record();
            Origin origin = record.origin().orElse(null);
            JobParameters parameters = Restart.parameters(record.id(), origin);
            boolean isScheduled = origin != null && origin.fireTime() != null;
            if (isScheduled || record.earlierRuns().contains(record.id())) {
                Restart.prepare(context.getBean(JobBeans.REPOSITORY, JobRepository.class), parameters);
            }
            context.getBean(JobBeans.OPERATOR, JobOperator.class)
                    .start(context.getBean(JobBeans.JOB, Job.class), parameters);
        } catch (JobExecutionException | RuntimeException e) {
            throw SalvoException.explained(e);
        }
    }
}
