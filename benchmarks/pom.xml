<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.landfall</groupId>
    <artifactId>landfall</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>landfall-benchmarks</artifactId>
  <description>Measures Landfall against what Kafka itself costs. Nothing here ships.</description>

  <dependencies>
    <dependency>
      <groupId>org.landfall</groupId>
      <artifactId>landfall-cli</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>benchmarks</finalName>
  </build>
</project>
