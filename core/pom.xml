<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fissure</groupId>
    <artifactId>fissure-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fissure-core</artifactId>
  <name>Fissure core</name>
  <description>Self-building range indexes and tables, with no dependency at run time.</description>

  <properties>
    <module.name>dev.fissure.core</module.name>
    <maven.compiler.release>17</maven.compiler.release>
  </properties>
</project>
