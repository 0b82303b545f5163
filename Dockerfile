FROM eclipse-temurin:17-jdk-jammy AS build
WORKDIR /source
COPY . .
RUN ./mvnw -B -Dquick -Dmaven.test.skip -Ddistribution.format=dir -pl cli -am package \
    && mv cli/target/quick/lookahead-*/lookahead-* /opt/lookahead

FROM eclipse-temurin:17-jre-jammy
# curl is for the health checks.
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home --home-dir /var/lib/lookahead lookahead
COPY --from=build /opt/lookahead /opt/lookahead
# The first start makes the class-data archive, which the user below could not write.
RUN /opt/lookahead/bin/lookahead --version
USER 10001
WORKDIR /var/lib/lookahead
ENTRYPOINT ["/opt/lookahead/bin/lookahead"]
CMD ["--help"]
