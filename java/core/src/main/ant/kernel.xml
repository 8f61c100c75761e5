<?xml version="1.0" encoding="UTF-8"?>
<project xmlns:if="ant:if" xmlns:unless="ant:unless">
  <!-- Builds the C kernel into the classes folder. Without the tools the jar has no kernel, and Java runs. -->
  <target name="kernel">
    <property name="cmake.build" location="${build}/native"/>
    <property name="resources" location="${classes}/org/pswitch/internal/ffi"/>
    <copy todir="${resources}/c" flatten="true">
      <fileset dir="${root}/native" includes="include/*.h src/*.h"/>
    </copy>
    <exec executable="cmake" failifexecutionfails="false" resultproperty="configure.exit" outputproperty="configure.log">
      <arg value="-S"/>
      <arg file="${root}"/>
      <arg value="-B"/>
      <arg file="${cmake.build}"/>
      <arg value="-DCMAKE_INSTALL_PREFIX=${resources}/lib"/>
      <arg value="-DPSWITCH_WERROR=${strict}"/>
    </exec>
    <condition property="configured">
      <equals arg1="${configure.exit}" arg2="0"/>
    </condition>
    <exec if:set="configured" executable="cmake" resultproperty="build.exit" outputproperty="build.log">
      <arg value="--build"/>
      <arg file="${cmake.build}"/>
      <arg line="--parallel 4 --target install"/>
    </exec>
    <condition property="built">
      <equals arg1="${build.exit}" arg2="0"/>
    </condition>
    <sequential unless:set="built">
      <property name="configure.log" value=""/>
      <property name="build.log" value=""/>
      <delete dir="${cmake.build}"/>
      <delete dir="${resources}/lib"/>
      <fail if:true="${strict}" message="The C kernel was not built. ${configure.log} ${build.log}"/>
      <echo file="${build}/kernel.log" message="${configure.log}${line.separator}${build.log}${line.separator}"/>
      <condition property="tools.missing">
        <or>
          <not>
            <isset property="configure.exit"/>
          </not>
          <matches string="${configure.log}" pattern="No CMAKE_C_COMPILER could be found|CMAKE_MAKE_PROGRAM is not set"/>
        </or>
      </condition>
      <echo level="warning" message="The C kernel was not built, so pswitch will run on its slower Java backend."/>
      <echo if:set="tools.missing" level="warning"
            message="Install CMake and a C compiler (on Debian: cmake, make and gcc), then build again."/>
      <echo unless:set="tools.missing" level="warning" message="Its build failed; the log is ${build}/kernel.log"/>
    </sequential>
  </target>

  <!-- Writes the bindings again, for the declarations of our header alone. Needs jextract on the PATH. -->
  <target name="bindings">
    <property name="header" location="${root}/native/include/pswitch.h"/>
    <mkdir dir="${build}"/>
    <exec executable="jextract" failonerror="true">
      <arg value="--dump-includes"/>
      <arg file="${build}/all-includes.txt"/>
      <arg file="${header}"/>
    </exec>
    <copy file="${build}/all-includes.txt" tofile="${build}/includes.txt" overwrite="true">
      <filterchain>
        <linecontainsregexp>
          <regexp pattern="^--include-\w+ (psw|PSW)_"/>
        </linecontainsregexp>
      </filterchain>
    </copy>
    <delete dir="${sources}/org/pswitch/internal/ffi/bindings"/>
    <exec executable="jextract" failonerror="true">
      <arg value="@${build}/includes.txt"/>
      <arg line="--target-package org.pswitch.internal.ffi.bindings --header-class-name Pswitch --output"/>
      <arg file="${sources}"/>
      <arg file="${header}"/>
    </exec>
  </target>
</project>
