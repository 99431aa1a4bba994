<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.relmp2</groupId>
    <artifactId>relmp2-parent</artifactId>
    <version>${revision}</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>relmp2-product-tests</artifactId>
  <packaging>pom</packaging>
  <description>Tests of the packaged product, and the rules of the architecture</description>
  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.relmp2</groupId>
      <artifactId>relmp2-product</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.relmp2</groupId>
      <artifactId>relmp2-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- For the tests that the profile one-jvm gathers here. -->
      <groupId>org.mockito</groupId>
      <artifactId>mockito-core</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>testResources</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-testCompile</id>
            <goals>
              <goal>testCompile</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <argLine>${runtime.flags}</argLine>
          <useModulePath>false</useModulePath>
          <properties>
            <!-- Tests that only wait for other processes run beside the rest. -->
            <configurationParameters>
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = 2
              junit.jupiter.execution.parallel.config.fixed.max-pool-size = 2
            </configurationParameters>
          </properties>
          <systemPropertyVariables>
            <relmp2.root>${project.basedir}/../..</relmp2.root>
            <relmp2.version>${project.version}</relmp2.version>
            <relmp2.archive>${relmp2.archive}</relmp2.archive>
            <maven.home>${maven.home}</maven.home>
            <maven.repository>${settings.localRepository}</maven.repository>
          </systemPropertyVariables>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>one-jvm</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <testClassesDirectory>${gathered.tests}</testClassesDirectory>
              <includes>
                <include>**/*Test.java</include>
                <include>**/*IT.java</include>
              </includes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <!-- The modules' own tests, and the guards of the releases' API. -->
      <id>quick</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-failsafe-plugin</artifactId>
            <configuration>
              <includes combine.self="override">
                <include>**/*Test.java</include>
                <include>**/ApiBaselineIT.java</include>
              </includes>
              <forkCount>2</forkCount>
              <!-- These take several seconds each. -->
              <excludes>
                <exclude>**/DamagedFilesTest.java</exclude>
                <exclude>**/LibrarySourceTest.java</exclude>
                <exclude>**/FittedFockTest.java</exclude>
                <exclude>**/OpenBlasTest.java</exclude>
                <exclude>**/MoldenReferenceTest.java</exclude>
                <exclude>**/PreparationTest.java</exclude>
                <exclude>**/StateSearchTest.java</exclude>
                <exclude>**/ScfEnergyTest.java</exclude>
                <exclude>**/SpinOrbitX2cHamiltonianTest.java</exclude>
                <exclude>**/MemoryPlanTest.java</exclude>
                <exclude>**/RunTest.java</exclude>
              </excludes>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <profile>
      <id>archive</id>
      <properties>
        <relmp2.archive>true</relmp2.archive>
      </properties>
    </profile>
  </profiles>
</project>
