<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fissure</groupId>
    <artifactId>fissure-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fissure-simd</artifactId>
  <name>Fissure simd</name>
  <description>Vector API kernels, which fissure-core finds at run time.</description>

  <properties>
    <module.name>dev.fissure.simd</module.name>
    <test.jvm.flags>--add-modules jdk.incubator.vector -Dfissure.kernel=vector</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fissure</groupId>
      <artifactId>fissure-core</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <profiles>
    <!-- Off under -Dtest, which would replace each execution's choice of tests. -->
    <profile>
      <id>repeated-tests</id>
      <activation>
        <property>
          <name>!test</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <!-- Narrower vectors take other paths. -->
              <execution>
                <id>256-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${test.jvm.flags} -XX:MaxVectorSize=32</argLine>
                </configuration>
              </execution>
              <execution>
                <id>128-bit-vectors</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <argLine>${test.jvm.flags} -XX:MaxVectorSize=16</argLine>
                </configuration>
              </execution>
              <!-- The index's own tests, again. With the kernel forced, they cannot pass on the scalar one. -->
              <execution>
                <id>index-on-vector-kernel</id>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <testClassesDirectory>${project.basedir}/../core/target/test-classes</testClassesDirectory>
                  <includes>
                    <include>dev/fissure/index/*Test.java</include>
                    <include>dev/fissure/internal/index/*Test.java</include>
                    <include>dev/fissure/internal/kernel/PartitionTest.java</include>
                  </includes>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
