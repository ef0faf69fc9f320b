# The default target is Landfall itself. --target connect gives a Kafka Connect worker with Landfall's plugin.
FROM eclipse-temurin:17.0.15_6-jdk-jammy AS build
WORKDIR /src
COPY . .
RUN ./mvnw -B --no-transfer-progress -Dmaven.test.skip -pl cli -am package \
    && mkdir /out && cd /out \
    && tar -xzf /src/cli/target/landfall.tar.gz \
    && jar -xf /src/connectors/target/landfall-connect.zip \
    && landfall/bin/landfall demo --write landfall/examples/invented

FROM apache/kafka:4.4.0 AS connect
COPY --from=build /out/landfall-connect /opt/plugins/landfall
COPY examples/connect-worker.properties /opt/kafka/config/landfall-worker.properties
CMD ["/opt/kafka/bin/connect-distributed.sh", "/opt/kafka/config/landfall-worker.properties"]

FROM eclipse-temurin:17.0.15_6-jre-jammy
RUN useradd --uid 10001 --user-group --no-create-home landfall && install -d -o landfall -g landfall /data
COPY --from=build /out/landfall /opt/landfall
USER 10001:10001
# Half the memory is left for RocksDB and the JVM's own use.
ENV JAVA_OPTS=-XX:MaxRAMPercentage=50
ENV LANDFALL_DATA_DIR=/data
ENV LANDFALL_HOST=0.0.0.0
ENV LANDFALL_LOG_TO_CONSOLE=true
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["/opt/landfall/bin/landfall"]
CMD ["serve"]
