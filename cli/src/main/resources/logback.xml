<!-- Nothing is logged to the terminal. A server adds its log file when it starts. -->
<configuration>
  <root level="OFF"/>
</configuration>
