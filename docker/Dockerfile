# From the top of the repository: docker build -f docker/Dockerfile -t salvo .
# .ci/container builds and runs it on stand-ins for these two images.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:25-jre-noble

FROM $BUILD_IMAGE AS build
WORKDIR /source
COPY .mvn .mvn
COPY pom.xml pom.xml
COPY bin bin
COPY src src
RUN --mount=type=cache,target=/root/.m2 mvn -B -q -Dquick -Dmaven.test.skip package \
    && mkdir /package \
    && tar -xzf target/salvo-*.tar.gz --strip-components=1 --no-same-owner -C /package

FROM $RUNTIME_IMAGE
RUN apt-get update \
    && apt-get install -y --no-install-recommends tini \
    && rm -rf /var/lib/apt/lists/*
RUN useradd --uid 10001 --user-group --no-create-home --home-dir /var/lib/salvo salvo
COPY --from=build /package /opt/salvo

# As a subreaper, tini also works where it is not process 1, as under `docker run --init`.
ENV PATH=/opt/salvo/bin:$PATH \
    SALVO_CONFIG=/etc/salvo \
    SALVO_CLASS_CACHE=/opt/salvo/classes \
    XDG_STATE_HOME=/var/lib/salvo \
    TINI_SUBREAPER=1

# Any call builds the class archive, so that no container has to.
RUN mkdir -p /etc/salvo/jobs /var/lib/salvo /work \
    && salvo --version \
    && chmod -R a+rX "$SALVO_CLASS_CACHE" \
    && chown 10001:10001 /var/lib/salvo /work

USER 10001:10001
WORKDIR /work
VOLUME /var/lib/salvo

# Two minutes outlast a tick that waits for an unreachable database.
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
    CMD find /tmp/salvo-heartbeat -mmin -2 | grep -q .

# tini reaps what tasks leave behind, and passes SIGTERM to salvo alone, which then ends the tasks itself.
ENTRYPOINT ["tini", "--", "salvo"]
CMD ["schedule", "--heartbeat", "/tmp/salvo-heartbeat"]
