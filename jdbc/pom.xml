<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.fissure</groupId>
    <artifactId>fissure-parent</artifactId>
    <version>1.1.0</version>
  </parent>

  <artifactId>fissure-jdbc</artifactId>
  <!-- It has no code. As a jar it would leave an empty one of the same name whenever packaging is skipped. -->
  <packaging>pom</packaging>
  <name>Fissure JDBC jar</name>
  <description>The JDBC driver with all that it needs, in one jar for database tools. A Maven project uses fissure-sql.</description>

  <properties>
    <module.name>dev.fissure.jdbc</module.name>
    <shaded>dev.fissure.internal.shaded</shaded>
    <test.jvm.flags>--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -XX:TieredStopAtLevel=1</test.jvm.flags>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.fissure</groupId>
      <artifactId>fissure-sql</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.fissure</groupId>
      <artifactId>fissure-simd</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- The jar's own copy of SLF4J can find none of the application's loggers. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.20</version>
    </dependency>
    <dependency>
      <groupId>org.duckdb</groupId>
      <artifactId>duckdb_jdbc</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>packages</id>
      <activation>
        <property>
          <name>!fissure.packages.skip</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-shade-plugin</artifactId>
            <version>3.6.2</version>
            <executions>
              <execution>
                <goals>
                  <goal>shade</goal>
                </goals>
                <configuration>
                  <outputFile>${project.build.directory}/${project.build.finalName}.jar</outputFile>
                  <createDependencyReducedPom>false</createDependencyReducedPom>
                  <artifactSet>
                    <excludes>
                      <exclude>dev.fissure:fissure-jdbc</exclude>
                      <!-- Annotations, which no JVM needs. -->
                      <exclude>com.google.errorprone:*</exclude>
                      <exclude>com.google.guava:listenablefuture</exclude>
                      <exclude>com.google.j2objc:*</exclude>
                      <exclude>org.apiguardian:*</exclude>
                      <exclude>org.checkerframework:*</exclude>
                      <exclude>org.jspecify:*</exclude>
                      <!-- For Calcite's remote connections, maps and debugging pages, which no statement reaches. -->
                      <exclude>com.google.protobuf:*</exclude>
                      
                      <exclude>com.googlecode.json-simple:*</exclude>
                      <exclude>commons-io:*</exclude>
                      <exclude>org.apache.calcite.avatica:avatica-metrics</exclude>
                      <exclude>org.locationtech.jts.io:*</exclude>
                      <exclude>org.locationtech.proj4j:*</exclude>
                    </excludes>
                  </artifactSet>
                  <!-- Snappy and Zstandard stay where they are, since their native code is bound to the names. -->
                  <relocations>
                    <relocation>
                      <pattern>ch.randelshofer.</pattern>
                      <shadedPattern>${shaded}.ch.randelshofer.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>com.fasterxml.</pattern>
                      <shadedPattern>${shaded}.com.fasterxml.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>com.google.</pattern>
                      <shadedPattern>${shaded}.com.google.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>com.jayway.</pattern>
                      <shadedPattern>${shaded}.com.jayway.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>de.siegmar.</pattern>
                      <shadedPattern>${shaded}.de.siegmar.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>dev.hardwood.</pattern>
                      <shadedPattern>${shaded}.dev.hardwood.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>net.jpountz.</pattern>
                      <shadedPattern>${shaded}.net.jpountz.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>net.minidev.</pattern>
                      <shadedPattern>${shaded}.net.minidev.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.apache.calcite.</pattern>
                      <shadedPattern>${shaded}.org.apache.calcite.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.apache.commons.</pattern>
                      <shadedPattern>${shaded}.org.apache.commons.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.codehaus.</pattern>
                      <shadedPattern>${shaded}.org.codehaus.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.joou.</pattern>
                      <shadedPattern>${shaded}.org.joou.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.locationtech.</pattern>
                      <shadedPattern>${shaded}.org.locationtech.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.objectweb.</pattern>
                      <shadedPattern>${shaded}.org.objectweb.</shadedPattern>
                    </relocation>
                    <relocation>
                      <pattern>org.slf4j.</pattern>
                      <shadedPattern>${shaded}.org.slf4j.</shadedPattern>
                    </relocation>
                    <!-- The plugin renames the classes for newer Javas, but would not move their files. -->
                    <relocation>
                      <rawString>true</rawString>
                      <pattern>^(META-INF/versions/\d+)/(ch/randelshofer|com/fasterxml|dev/hardwood|org/apache/commons)/</pattern>
                      <shadedPattern>$1/dev/fissure/internal/shaded/$2/</shadedPattern>
                    </relocation>
                  </relocations>
                  <filters>
                    <filter>
                      <artifact>*:*</artifact>
                      <excludes>
                        <exclude>**/module-info.class</exclude>
                        <exclude>META-INF/MANIFEST.MF</exclude>
                        <exclude>META-INF/DEPENDENCIES</exclude>
                        <exclude>META-INF/*.SF</exclude>
                        <exclude>META-INF/*.DSA</exclude>
                        <exclude>META-INF/*.RSA</exclude>
                        <exclude>META-INF/maven/**</exclude>
                        <exclude>META-INF/native-image/**</exclude>
                        <exclude>META-INF/proguard/**</exclude>
                        <!-- Under its new name LZ4 cannot use its native code, and runs in Java. -->
                        <exclude>net/jpountz/util/*/**/liblz4*</exclude>
                      </excludes>
                    </filter>
                    <!-- A tool must find one driver in this jar, not Calcite's too. -->
                    <filter>
                      <artifact>org.apache.calcite*:*</artifact>
                      <excludes>
                        <exclude>META-INF/services/java.sql.Driver</exclude>
                        <exclude>*.proto</exclude>
                        <exclude>codegen/**</exclude>
                        <exclude>org/apache/calcite/avatica/proto/Re*</exclude>
                      </excludes>
                    </filter>
                  </filters>
                  <transformers>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ServicesResourceTransformer"/>
                    <!-- The libraries' licences and notices share a few file names, and all of them must stay. -->
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/LICENSE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/LICENSE.txt</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/NOTICE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/thirdparty-LICENSE</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.AppendingTransformer">
                      <resource>META-INF/NOTICE.txt</resource>
                    </transformer>
                    <transformer implementation="org.apache.maven.plugins.shade.resource.ManifestResourceTransformer">
                      <manifestEntries>
                        <Implementation-Title>${project.name}</Implementation-Title>
                        <Implementation-Version>${project.version}</Implementation-Version>
                        <Automatic-Module-Name>${module.name}</Automatic-Module-Name>
                        <Multi-Release>true</Multi-Release>
                      </manifestEntries>
                    </transformer>
                  </transformers>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <!-- The tests need the finished jar. -->
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>default-testCompile</id>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>testCompile</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <executions>
              <execution>
                <phase>integration-test</phase>
                <goals>
                  <goal>test</goal>
                </goals>
                <configuration>
                  <systemPropertyVariables>
                    <fissure.test.jar>${project.build.directory}/${project.build.finalName}.jar</fissure.test.jar>
                  </systemPropertyVariables>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
