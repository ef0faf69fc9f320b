<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>plugin</id>
  <formats>
    <format>zip</format>
  </formats>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <useTransitiveFiltering>true</useTransitiveFiltering>
      <!-- The worker supplies these. -->
      <excludes>
        <exclude>org.apache.kafka:kafka-clients</exclude>
        <exclude>org.slf4j:slf4j-api</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
  <files>
    <file>
      <source>../LICENSE</source>
    </file>
    <file>
      <source>../NOTICE</source>
    </file>
  </files>
</assembly>
