<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.landfall</groupId>
    <artifactId>landfall</artifactId>
    <version>0.2.0</version>
  </parent>
  <artifactId>landfall-reports</artifactId>
  <description>What people read: tables, sentences, charts, HTML reports and the page.</description>

  <dependencies>
    <dependency>
      <groupId>blue.strategic.parquet</groupId>
      <artifactId>parquet-floor</artifactId>
    </dependency>
    <dependency>
      <groupId>org.landfall</groupId>
      <artifactId>landfall-schemas</artifactId>
    </dependency>
    <dependency>
      <groupId>de.siegmar</groupId>
      <artifactId>fastcsv</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>d3</artifactId>
      <version>7.9.0</version>
      <!-- Its one bundled file holds them all. -->
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.landfall</groupId>
      <artifactId>landfall-testing</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
